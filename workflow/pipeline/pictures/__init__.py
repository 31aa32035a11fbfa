"""The pictures of supplements that are tables, one module for each, under the table's name.

A module has ``draw(job)``, which reads ``job.read("csv")``, and the ``CAPTION`` of its picture.
"""
