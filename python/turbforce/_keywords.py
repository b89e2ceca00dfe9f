"""The keywords and results of the batch calls. Only the stub beside this file lists their names."""

from types import SimpleNamespace

Keywords = dict


class Results(SimpleNamespace):
    """What a batch call has written, with one attribute for each quantity."""
