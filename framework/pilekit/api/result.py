"""What a check of a project gives."""

import os
import warnings
from pathlib import Path
from typing import Any

import attrs

from pilekit.engine.result import Findings
from pilekit.model.display import Detail, System
from pilekit.report.result import WordedResult, worded_fields


@attrs.frozen(kw_only=True, eq=False, repr=False)
class Result(WordedResult):
    """The outcome of checking a project. Numbers are in the inside units."""

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` prints."""
        from pilekit.report.as_json import result_data

        return result_data(self)

    def summary(self, units: System | None = None, *, notes: bool = False) -> str:
        """What `pilekit check` prints, in the project's units unless others are given; `notes` is `--notes`."""
        from pilekit.report.terminal import summary

        return summary(self, units or self.project.units, notes=notes)

    def write_report(
        self, path: str | os.PathLike[str], units: System | None = None, *, detail: Detail = "full"
    ) -> None:
        """Write the calculation report, as `--report` does. Check with `details=True`, or it has no steps."""
        from pilekit.report.files import write_report

        if self.analyses and not any(analysis.calculation for analysis in self.analyses.values()):
            warnings.warn("the report has no steps or figures; use pilekit.check(..., details=True)", stacklevel=2)
        write_report(self, Path(path), units or self.project.units, detail=detail)

    def write_tables(self, folder: str | os.PathLike[str], units: System | None = None) -> list[Path]:
        """Write every profile as CSV, as `--tables` does, and give the files' paths."""
        from pilekit.report.files import write_tables

        return write_tables(self, Path(folder), units or self.project.units)

    def _repr_html_(self) -> str:
        from pilekit.report.pages.summary import notebook

        return notebook(self, self.project.units)

    def __bool__(self) -> bool:
        """True only for a pass, so that `assert pilekit.check(...)` means what it says."""
        return self.verdict == "pass"

    def __str__(self) -> str:
        return self.summary()

    def __repr__(self) -> str:
        return f"<Result {self.verdict}: {len(self.checks)} checks of {self.title!r}>"


def result_of(findings: Findings) -> Result:
    """Return the public result for what the engine found."""
    return Result(**worded_fields(findings))
