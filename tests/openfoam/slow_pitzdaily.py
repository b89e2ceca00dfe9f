"""The tutorial that adds drops to pitzDaily."""

import numpy as np

from foam import Test
from tutorials import run_tutorial


class Tutorial(Test):
    def test_drops_from_one_point_spread_behind_the_step(self) -> None:
        folder, log = run_tutorial("pitzDaily")
        self.assertIn("Current number of parcels", log)
        self.assertIn("trapping enabled", (folder.path / "log.pimpleFoam").read_text())

        x, y, _ = folder.parcels("0.1", "positions").T
        self.assertGreater(len(x), 1000)
        near, far = y[x < 0].std(), y[(x > 0.15) & (x < 0.17)].std()
        print(f"  spread of the drops: {1e3 * near:.2f} mm at the step, {1e3 * far:.2f} mm at x = 160 mm")
        self.assertGreater(far, max(0.002, 5 * near))

        # Turbulence adds most drag in the shear layer, and little in the stream above it.
        increment = folder.cells("0.1", "drops:dragIncrement").ravel()
        x, y, _ = folder.cells("0.1", "C").T
        section = np.abs(x - 0.05) < 0.02
        shear, stream = (increment[section & (np.abs(y - at) < 0.003)].mean() for at in (-0.002, 0.016))
        self.assertGreater(shear, 2 * stream)
