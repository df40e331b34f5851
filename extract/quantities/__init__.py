"""Amounts, units, consumption bands and dates, found with their offsets."""
