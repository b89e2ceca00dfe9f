"""The flume tutorial, against the command's `open-channel`."""

import flume
from foam import Test
from tutorials import run_command, run_tutorial


class Flume(Test):
    def test_it_has_the_rouse_exponent_of_the_open_channel_case(self) -> None:
        case, _ = run_tutorial("flume")
        exponent = flume.rouse_fit(flume.HEIGHTS, flume.counts(case.path))[0]
        expected = run_command("open-channel", {"particles.count": 2000})[0]["rouse_exponent"]
        self.assert_near("Rouse exponent", exponent, expected, 0.1)
