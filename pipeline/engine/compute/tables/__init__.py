"""The tables that every study has, and how any table is declared. They import no kernel."""
