"""The free surface of a transient run: an animation, stills, and the map of wave amplitudes."""

import math
from collections.abc import Sequence
from typing import TypeVar

from ..plotting import new_figure
from ..results import Run
from ..scene import Scene
from ..surface import Surface
from ..surface_plots import draw_profile, gallery
from ..text import number
from ..vtk import read_surface
from .markup import PAGE_WIDTH, Html, image, note, run_heading, tag

T = TypeVar("T")
Frames = Sequence[tuple[str, Surface]]

_STILLS = 6
_MOST_FRAMES = 101
_MOST_CELLS = 3_000_000  # in all frames together, which bounds both time and memory


def snapshots(runs: Sequence[Run]) -> list[Html]:
    content = []
    for run in runs:
        frames = [] if run.modes else _read_frames(run)
        if not frames:
            continue
        content.append(run_heading(run, runs))
        if len(frames) > 1:
            content += _animation(frames, len(run.snapshots))
        stills = gallery(_spread(frames, _STILLS), "elevation [m]", PAGE_WIDTH)
        content.append(image(stills, "The free surface at several times", "png"))
    return content


def amplitude(runs: Sequence[Run]) -> list[Html]:
    content = []
    for run in runs:
        path = run.folder / "amplitude.vtu"
        if path.exists() and (surface := run.attempt(read_surface, path, "amplitude")):
            figure = gallery([("", surface.welded())], "amplitude [m]", PAGE_WIDTH, signed=False)
            content += [run_heading(run, runs),
                        image(figure, "Wave amplitude over the free surface", "png")]
    return content


def _spread(items: Sequence[T], most: int) -> list[T]:
    """Choose every so many items, so that an animation keeps its pace, and the last one."""
    stride = max(math.ceil((len(items) - 1) / (most - 1)), 1)
    return [*items[:-1:stride], *items[-1:]]


def _read_frames(run: Run) -> Frames:
    first = run.attempt(read_surface, run.snapshots[0].path) if run.snapshots else None
    affordable = _MOST_CELLS // len(first.cells) if first else _MOST_FRAMES
    frames = []
    for time, path in _spread(run.snapshots, min(max(affordable, _STILLS), _MOST_FRAMES)):
        if surface := run.attempt(read_surface, path):
            frames.append((f"t = {number(time, 6)} s", surface.welded()))
    return frames


def _animation(frames: Frames, available: int) -> list[Html]:
    largest = max(surface.peak for _, surface in frames)
    caption = f"{len(frames)} of {available} snapshots." if len(frames) < available else ""
    if frames[0][1].is_profile:
        pictures = _profile_pictures(frames, largest or 1.0)
    else:
        scene = Scene(frames[0][1], largest)
        pictures = _scene_pictures(frames, scene)
        caption += (f" Heights are drawn {number(scene.exaggeration, 2)} times their size; the "
                    "depth is not to scale. x runs to the right.")

    controls = tag("div",
                   tag("button", "Play", type="button"),
                   tag("input", type="range", min="0", max=str(len(frames) - 1), value="0",
                       autocomplete="off", aria_label="Time"),
                   tag("output", frames[0][0]), class_="controls")
    return [tag("div", tag("div", *pictures, class_="frames"), controls, class_="player"),
            note(caption.strip())]


def _profile_pictures(frames: Frames, largest: float) -> list[Html]:
    figure = new_figure(PAGE_WIDTH, 3.0)
    axes = figure.subplots()
    axes.set(xlabel="x [m]", ylabel="elevation [m]")
    pictures = []
    for title, surface in frames:
        for artist in [*axes.lines, *axes.collections]:
            artist.remove()
        draw_profile(axes, surface, (-largest, largest))
        pictures.append(image(figure, title, "png", dpi=110))
        figure.set_layout_engine("none")  # the first frame's layout serves all
    return pictures


def _scene_pictures(frames: Frames, scene: Scene) -> list[Html]:
    figure = new_figure(PAGE_WIDTH, 5.0)
    figure.set_layout_engine("none")
    axes = figure.add_axes((0.01, 0.01, 0.98, 0.98))
    pictures = []
    for title, surface in frames:
        for artist in list(axes.collections):
            artist.remove()
        scene.draw(axes, surface)
        pictures.append(image(figure, title, "jpeg", dpi=120))
    return pictures
