"""Options, documentation, and the package's view of the C interface."""

import copy
import pickle
import re

import pytest

import turbforce
from turbforce import Integrator, Model, OptionError, _errors, _library

HEADER = re.sub(r"/\*.*?\*/", "", (turbforce.include_dir() / "turbforce.h").read_text(), flags=re.DOTALL)


def test_each_function_is_declared_as_in_the_header():
    letters = {"int32_t": "i", "uint32_t": "u", "int64_t": "l", "uint64_t": "U"}
    declared = dict(re.findall(r"tbf_status tbf_(\w+)\(([^)]*)\)", HEADER))
    for name, kinds in _library.ARGUMENTS.items():
        assert kinds == "".join(
            "p" if "*" in it else letters[it.split()[0]] for it in declared[name].split(",")
        )


def test_each_constant_is_that_of_the_header():
    constants = {name: int(value) for name, value in re.findall(r"TBF_(\w+)(?: =)? (\d+)\b", HEADER)}

    def family(prefix):
        return {name[len(prefix) :].lower(): it for name, it in constants.items() if name.startswith(prefix)}

    assert family("FIELD_") == {name: it.number for name, it in turbforce.QUANTITIES.items()}
    assert family("FLAG_") == turbforce.FLAGS
    assert _library.TEXT_CAPACITY == constants["TEXT_CAPACITY"]
    assert _library.TYPES == {name: constants[name[0].upper() + name[-2:]] for name in _library.TYPES}
    for name, status in family("ERROR_").items():
        assert _errors.BY_STATUS[status].__name__.lower().endswith(f"{name}error")


def test_options_are_keywords_and_a_refusal_changes_nothing():
    model = Model(seed=2**64 - 1, mean_drag="cd1", volume_fraction=0.1, anisotropy_ratio=None)
    assert [model.get(it) for it in ("seed", "mean_drag", "volume_fraction")] == [
        str(2**64 - 1),
        "cd1",
        "0.1",
    ]
    with pytest.raises(OptionError, match="wall-corrected"):
        model.set("preset", "best")
    assert model.get("preset") == "paper"
    for wrong in ({"seed": -1}, {"seed": 2**64}, {"seed": 1, "scheme": "exponential"}):
        with pytest.raises(OptionError):
            Model(**wrong)
    with pytest.raises(turbforce.ArgumentError, match="null"):
        model.set("preset", "paper\0x")


def test_a_path_is_an_option_and_a_missing_file_is_named(tmp_path):
    with pytest.raises(turbforce.Error, match="absent.toml"):
        Model(1, coefficient_file=tmp_path / "absent.toml")


def test_an_integrator_and_a_copy_keep_their_own_options():
    model = Model(7, mean_drag="cd1")
    integrator = Integrator(model, dispersion="crw", threads=2)
    copies = [copy.copy(integrator), copy.deepcopy(integrator), pickle.loads(pickle.dumps(integrator))]
    model.set("mean_drag", "cd2")
    integrator.set("seed", 8)
    for own in copies:
        found = [own.get(it) for it in ("seed", "mean_drag", "dispersion", "threads")]
        assert found == ["7", "cd1", "continuous-random-walk", "2"]
    assert pickle.loads(pickle.dumps(model)).get("mean_drag") == "cd2"
    assert set(Model.options()) < set(Integrator.options())


def test_docstrings_give_each_calls_keywords_with_their_units():
    assert "epsilon (input, m^2/s^3): Dissipation rate" in Model.closures.__doc__
    assert "position (carried, 3 numbers, m)" in Integrator.advance.__doc__
    assert "position (" not in Model.forces.__doc__
