"""Plain worksheet formulas that stand in for Spanlife's functions where there is no add-in.

They use only what Excel 2016 and LibreOffice share. The inputs are read and checked on the first
sheet, and the long columns of points stand on a hidden sheet.
"""
