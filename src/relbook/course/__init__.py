"""Handouts and marking.

A chapter's exercises and a seed give a sheet (`_draw`, `_in_kernel`, `_sheet`). A sheet gives
notebooks (`_handout`) and pages to print (`_print`). A class's sheets stay in the teacher's folder
(`_roster`, `_class`, `_issue`), and what is handed in is set against them (`_submissions`,
`_table`, `_answers`, `_numbers`, `_mark`, `_results`).
"""
