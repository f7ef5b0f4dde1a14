"""Indicators, tests and verdicts over a study's runs."""
