"""What the window remembers of its layout."""


def test_a_wide_items_pane_gives_way_in_a_smaller_window(open_window, tmp_path):
    folder = tmp_path / "home/config/glib-2.0/settings"
    folder.mkdir(parents=True)
    (folder / "keyfile").write_text("[org/marginal/Marginal]\nside-pane=1100\n")
    remembering = {"GSETTINGS_BACKEND": "keyfile"}
    window = open_window("depot.csv", env=remembering)
    window.chart.point()
    x, y, width, _ = window.chart.box
    assert 800 <= width < 830

    window.drag((x - 2, y), (x + 78, y), until=lambda: window.chart.box[2] < width - 70)
    chosen = window.chart.box[2]
    window.key("ctrl+q")
    assert window.wait_for_exit() == 0
    window = open_window("depot.csv", env=remembering)
    window.wait_for(lambda: abs(window.chart.box[2] - chosen) < 3, "the width that was chosen")
