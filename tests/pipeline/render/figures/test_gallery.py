import re
import runpy

from pipeline.study.sweep.conf import SHIPPED

DOCS = SHIPPED.parent / "docs"


def test_the_gallery_shows_every_shipped_sweep():
    page = (DOCS / "gallery.md").read_text(encoding="utf-8")
    images = re.findall(r"\]\((images/[^)]+)\)", page)
    assert all((DOCS / image).is_file() for image in images)
    shown = {image.removeprefix("images/").partition("-")[0] for image in images}
    assert shown == {path.stem for path in (SHIPPED / "sweep").glob("*.yaml")}


def test_redrawing_one_sweep_keeps_the_others(tmp_path):
    page = tmp_path / "gallery.md"
    page.write_text("# Gallery\n\n## single\n\nOld.\n\n## zones\n\nKept.\n", encoding="utf-8")
    quick = ["executor=serial", "analysis.model=shear", "style.formats=[png]", "style.dpi=50"]
    main = runpy.run_path(str(DOCS / "draw_gallery.py"))["main"]
    main(["single", f"output.dir={tmp_path / 'out'}", *quick], tmp_path)
    text = page.read_text(encoding="utf-8")
    assert "Old." not in text
    assert text.endswith("## zones\n\nKept.\n")
    assert "images/single-storey_profiles.png" in text
    assert (tmp_path / "images" / "single-storey_profiles.png").is_file()
