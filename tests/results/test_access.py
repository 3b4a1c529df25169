from tests.results.classwork import item_url


def test_staff_read_and_only_instructors_correct(
    student, assistant, instructor, outsider, course, assignment
):
    item, own = item_url(assignment), f"students/{student.user.id}"
    regrade = f"/regrades/{instructor.api('POST', f'{item}/regrades', {}).json['id']}"
    in_course, in_assignment = f"/courses/{course.id}", f"/assignments/{assignment['id']}"
    both = [f"{in_course}/results", f"{in_course}/grades.csv", regrade]
    both += [f"{in_assignment}/{end}" for end in (own, "stuck", "not-started")]
    pages = [f"{in_course}/results/{end}" for end in ("problems", "corrections", "export")]
    pages.append(f"{in_assignment}/results")
    lists = [f"{in_course}/{end}" for end in ("statistics", "overrides", "regrades")]
    lists += [f"{in_assignment}/statistics", f"{regrade}/moves"]
    for person, status in ((student, 403), (outsider, 404), (assistant, 200)):
        assert {person.get(url).status_code for url in both + pages} == {status}
        assert {person.api("GET", url).status_code for url in both + lists} == {status}
        for end in ("/preview", "?fill=total:new"):
            sent = person.api("POST", f"{in_course}/gradebook-file{end}", data="login,HW\nstudent,\n")
            assert sent.status_code == status
    posts = {
        f"{item}/{own}/overrides": {"points": 1, "reason": "No"},
        f"{item}/regrades": {},
        f"{regrade}/apply": {"reason": "No"},
    }
    forms = (f"{item}/{own}/override", f"{item}/regrade", regrade)
    for person, status in ((student, 403), (outsider, 404), (assistant, 403)):
        assert {person.api("POST", url, body).status_code for url, body in posts.items()} == {status}
        assert {person.post(url, {"points": 1, "reason": "No"}).status_code for url in forms} == {status}
    assert instructor.get(f"{in_assignment}/students/{outsider.user.id}").status_code == 404
    assert instructor.get(f"{item}/students/{outsider.user.id}/override").status_code == 404
