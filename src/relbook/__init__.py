"""Five reliability-engineering papers, reproduced and checked number by number.

The methods are in six topic packages: ``systems``, ``availability``, ``load_sharing``,
``life``, ``standby`` and ``growth``.
"""

__version__ = "0.2.0"
__all__ = ["DataWarning", "Estimate", "HypothesisTest", "InputError", "Interval"]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from relbook._core.errors import DataWarning, InputError
    from relbook._core.results import Estimate, HypothesisTest, Interval
else:  # on first use, since the command cannot catch Ctrl-C until this module has loaded

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module 'relbook' has no attribute {name!r}")
        from relbook._core import errors, results

        return getattr(errors, name, None) or getattr(results, name)

    def __dir__():
        return [*globals(), *__all__]
