import pytest

from tests.browser.steps import follow, sign_in

pytestmark = pytest.mark.thorough

ROSTER = "Nombre;Apellidos;Correo;Correo personal\nEva;Peña;eva@example.edu;e@example.org\nTom;Roy;;\n"


def test_a_roster_goes_from_a_file_to_a_signed_in_student(demo, new_page):
    page = new_page(demo, width=360)
    sign_in(page, demo.account("admin"))
    page.get_by_role("button", name="New course").click()
    page.fill("#title", "Cams")
    page.get_by_role("button", name="Create the course").click()
    follow(page, "People")
    page.get_by_role("button", name="Import a roster").click()
    page.set_input_files(
        "#file", {"name": "a.csv", "mimeType": "text/csv", "buffer": ROSTER.encode("cp1252")}
    )
    page.get_by_role("button", name="Preview the import").click()
    assert "More than one column" in page.get_by_role("alert").inner_text()
    page.get_by_label("Correo personal").select_option("")
    page.get_by_role("button", name="Use these columns").click()
    assert "Tom · Roy" in page.get_by_role("region", name="Skipped rows").inner_text()
    page.get_by_role("button", name="Apply the changes").click()
    link = page.locator(".slip code").inner_text()

    phone = new_page(demo, width=360, locale="es")
    phone.goto(link)
    phone.fill("#password", "una biela y un balancín")
    phone.keyboard.press("Enter")
    phone.get_by_role("link", name="Cams").wait_for()

    follow(page, "People")
    page.get_by_role("button", name="Drop: Eva Peña").click()
    page.get_by_role("button", name="Restore to the course: Eva Peña").wait_for()
    phone.reload()
    assert "Cams" not in phone.inner_text("main")
