"""What every package uses: errors, the base of the models, the table type and file writing."""
