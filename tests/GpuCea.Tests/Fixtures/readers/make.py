"""Makes the workbooks here, with xlwt and XlsxWriter. Run it in this folder."""
import datetime
import xlsxwriter
import xlwt

ROWS = [
    ["id", "arm", "month", "age", "u", "gp", "kit"],
    [1, "usual", 0, 30, 0.5, 1, 10],
    [1, "usual", 6, 30, 0.6, 2, 10],
    [2, "new", 0, 40, 0.7, 3, 20],
    [2, "new", 6, 40, 0.8, 4, 20],
]
GP = 5


def fill(sheet, skip=lambda row, column: False):
    for r, row in enumerate(ROWS):
        for c, cell in enumerate(row):
            if not skip(r, c):
                sheet.write(r, c, cell)


book = xlwt.Workbook()
plain, error, formulas = (book.add_sheet(name) for name in ("plain", "error", "formulas"))
fill(plain)
plain.write(0, 7, "seen")
plain.write(1, 7, datetime.date(2024, 1, 31), xlwt.easyxf(num_format_str="DD/MM/YYYY"))
fill(error, lambda r, c: (r, c) == (2, GP))
error.row(2).set_cell_error(GP, "#DIV/0!")
fill(formulas, lambda r, c: r > 0 and c == GP)
for r in range(1, len(ROWS)):
    formulas.write(r, GP, xlwt.Formula(f"{r}*1"))
book.save("old.xls")

with xlsxwriter.Workbook("written.xlsx") as book:
    uncalculated, calculated, corner = (book.add_worksheet(name) for name in ("uncalculated", "calculated", "corner"))
    for sheet in (uncalculated, calculated, corner):
        fill(sheet)
    for r in range(1, len(ROWS)):
        uncalculated.write_formula(r, GP, f"={r}*1")
        calculated.write_formula(r, GP, f"={r}-1", None, r - 1)
    corner.write_blank(1048575, 16383, None, book.add_format({"bold": True}))
    corner.write(0, 7, "seen")
    corner.write_datetime(1, 7, datetime.date(2024, 1, 31), book.add_format({"num_format": "d mmm yyyy"}))
