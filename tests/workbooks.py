import io

from openpyxl import Workbook


def saved_workbook(*sheets):
    workbook, saved = Workbook(), io.BytesIO()
    for place, rows in enumerate(sheets):
        sheet = workbook.create_sheet() if place else workbook.active
        for row in rows:
            sheet.append(row)
    workbook.save(saved)
    return saved.getvalue()
