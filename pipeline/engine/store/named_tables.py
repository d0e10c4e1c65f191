"""The usual tables as attributes, for a stored study and for one building alike."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd


class NamedTables(ABC):
    """`results.summary` is `results.table("summary")`."""

    @abstractmethod
    def table(self, name: str) -> pd.DataFrame:
        """Return any table by name."""

    @property
    def cases(self) -> pd.DataFrame:
        """Return one row for each case."""
        return self.table("cases")

    @property
    def summary(self) -> pd.DataFrame:
        """Return one row for each case, direction and method."""
        return self.table("summary")

    @property
    def storeys(self) -> pd.DataFrame:
        """Return one row for each case, direction, method and storey."""
        return self.table("storeys")

    @property
    def modes(self) -> pd.DataFrame:
        """Return one row for each case and mode."""
        return self.table("modes")

    @property
    def checks(self) -> pd.DataFrame:
        """Return one row for each case, direction and check."""
        return self.table("checks")

    @property
    def performance(self) -> pd.DataFrame:
        """Return the pushover's rows, one for each case, direction and sense."""
        return self.table("performance")

    @property
    def capacity(self) -> pd.DataFrame:
        """Return the pushover's rows, one for each case, direction, sense and step."""
        return self.table("capacity")

    @property
    def ida(self) -> pd.DataFrame:
        """Return the IDA's rows, one for each case, direction and intensity."""
        return self.table("ida")

    @property
    def fragility(self) -> pd.DataFrame:
        """Return the IDA's rows, one for each building, direction and damage state."""
        return self.table("fragility")
