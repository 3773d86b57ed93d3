"""The estimates step by step: as a table, as a workbook of live formulas, and in the report."""
