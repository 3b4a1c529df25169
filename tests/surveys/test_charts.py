import re
from fractions import Fraction

from flask import render_template_string


def drawn(app, call, **values):
    with app.test_request_context():
        return render_template_string(
            '{% import "charts.html" as charts %}{{ charts.' + call + " }}", **values
        )


def test_a_diverging_bar_straddles_the_centre_with_its_middle_step(app):
    chart = drawn(app, "diverging([1, 0, 2, 3, 4], 'abcde')")
    spans = [tuple(map(float, each)) for each in re.findall(r' x="([\d.]+)%" width="([\d.]+)%"', chart)]
    assert spans == [(40, 5), (45, 10), (55, 15), (70, 20)]
    assert "<rect" not in drawn(app, "diverging([0, 0, 0, 0, 0], 'abcde')")


def test_bars_scale_to_the_largest_value_and_keep_labels_as_text(app):
    chart = drawn(app, "bars(rows)", rows=[("<b>", Fraction(1, 2), "half"), ("b", 2), ("c", None), ("d", 0)])
    assert re.findall(r'width="([\d.]+)%"', chart) == ["25.00", "100.00", "0.00", "0.00"]
    assert re.findall(r'"bar-value">(.*?)<', chart) == ["half", "2", "", "0"]
    assert "&lt;b&gt;" in chart
    assert 'width="0.00%"' in drawn(app, "bars([('a', 0)])")
