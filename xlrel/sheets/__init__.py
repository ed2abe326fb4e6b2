"""Laying out workbooks: the page layer, styles, diagrams, charts, and the templates that use them."""
