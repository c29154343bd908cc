"""The free surface of a transient run: an animation, stills, and the map of wave amplitudes."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ..plotting import new_figure
from ..results import Run
from ..scene import Scene
from ..surface import Surface, bounds
from ..surface_plots import axis_label, draw_profile, gallery
from ..text import number
from ..vtk import read_surface
from .markup import PAGE_WIDTH, Html, image, note, run_heading, tag
from .response import drive_unit

T = TypeVar("T")
Frames = Sequence[tuple[str, Surface]]

_STILLS = 6
_VISIBLE = 0.04  # of the tank's longer side: waves from this height on need no exaggeration
_MOST_FRAMES = 101
_MOST_CELLS = 3_000_000  # in all frames together, which bounds both time and memory


def snapshots(runs: Sequence[Run]) -> list[Html]:
    content = []
    for run in runs:
        frames = [] if run.modes else _read_frames(run)
        if not frames:
            continue
        content.append(run_heading(run, runs))
        to_scale = run.is_nonlinear and _is_visible(frames[_largest(frames)][1])
        if len(frames) > 1:
            content += _animation(frames, len(run.snapshots), to_scale)
        moving = [frame for frame in frames if frame[1].peak > 0] or frames
        stills = gallery(_spread(moving, _STILLS, _largest(moving)), "elevation [m]", PAGE_WIDTH,
                         to_scale=to_scale)
        content.append(image(stills, "The free surface at several times", "png"))
    return content


def amplitude(runs: Sequence[Run]) -> list[Html]:
    content = []
    for run in runs:
        paths = [path for name in ("amplitude.pvtu", "amplitude.vtu")
                 if (path := run.folder / name).exists()]
        if paths and (surface := run.attempt(read_surface, paths[0], "amplitude")):
            figure = gallery([("", surface.welded())], f"amplitude [{_unit(run)}]", PAGE_WIDTH,
                             signed=False)
            content += [run_heading(run, runs),
                        image(figure, "Wave amplitude over the free surface", "png")]
            if run.is_nonlinear:
                content.append(note("This is the first harmonic alone."))
            if run.response and (phase := run.attempt(read_surface, paths[0], "phase")):
                content += _crests(run, replace(
                    surface, values=surface.values * np.cos(np.radians(phase.values))))
    return content


def _drawn_drive(run: Run) -> str:
    return "wavemaker" if "wavemaker" in run.response["drive"] else str(run.response["drive"][0])


def _unit(run: Run) -> str:
    return f"m per {drive_unit(_drawn_drive(run))}" if run.response else "m"


def _crests(run: Run, surface: Surface) -> list[Html]:
    figure = gallery([("", surface.welded())], f"elevation [{_unit(run)}]", PAGE_WIDTH)
    return [image(figure, "The elevation at t = 0", "png"),
            note(f"The amplitude under the drive {_drawn_drive(run)}, and the elevation at t = 0, "
                 "which shows the phase.")]


def _spread(items: Sequence[T], most: int, wanted: int) -> list[T]:
    """Choose every so many items, so that an animation keeps its pace, and the last one.

    The item at the index `wanted` takes the place of the nearest one between the ends.
    """
    stride = max(math.ceil((len(items) - 1) / (most - 1)), 1)
    chosen = [*range(0, len(items) - 1, stride), len(items) - 1]
    if wanted not in chosen:
        chosen[min(range(1, len(chosen) - 1), key=lambda i: abs(chosen[i] - wanted))] = wanted
    return [items[index] for index in chosen]


def _largest(frames: Frames) -> int:
    return int(np.argmax([surface.peak for _, surface in frames]))


def _is_visible(surface: Surface) -> bool:
    return bool(surface.peak >= _VISIBLE * surface.extent.max())


def _most_energetic(run: Run) -> int:
    """Guess which snapshot has the largest waves, without reading them all."""
    if not run.energy:
        return 0
    times = [snapshot.time for snapshot in run.snapshots]
    return int(np.argmax(np.interp(times, run.energy["time"], run.energy["potential"])))


def _read_frames(run: Run) -> Frames:
    if not run.snapshots:
        return []
    first = run.attempt(read_surface, run.snapshots[0].path)
    affordable = _MOST_CELLS // len(first.cells) if first else _MOST_FRAMES
    frames = []
    most = min(max(affordable, _STILLS), _MOST_FRAMES)
    for time, path in _spread(run.snapshots, most, _most_energetic(run)):
        if surface := run.attempt(read_surface, path):
            frames.append((f"t = {number(time, 6)} s", surface.welded()))
    return frames


def _animation(frames: Frames, available: int, to_scale: bool) -> list[Html]:
    start = _largest(frames)
    largest = frames[start][1].peak
    among = f" in these {len(frames)} of {available} snapshots" if len(frames) < available else ""
    caption = f"The animation opens at the largest elevation{among}."
    if frames[0][1].is_profile:
        pictures = _profile_pictures(frames, largest or 1.0, to_scale)
        caption += " Heights are to scale." if to_scale else ""
    else:
        # Where a piston has drawn back furthest, the surface holds all the others.
        widest = max((surface for _, surface in frames), key=lambda surface: surface.extent[0])
        scene = Scene(widest, largest, relief=None) if to_scale else Scene(widest, largest)
        pictures = _scene_pictures(frames, scene)
        size = "to scale" if to_scale else f"{number(scene.exaggeration, 2)} times their size"
        caption += f" Heights are drawn {size}; the depth is not to scale. x runs to the right."

    controls = tag("div",
                   tag("button", "Play", type="button"),
                   tag("input", type="range", min="0", max=str(len(frames) - 1),
                       value=str(start), autocomplete="off", aria_label="Time"),
                   tag("output", frames[start][0]), class_="controls")
    pictures[start] = tag("div", pictures[start], class_="first")
    return [tag("div", tag("div", *pictures, class_="frames"), controls, class_="player"),
            note(caption)]


def _profile_pictures(frames: Frames, largest: float, to_scale: bool) -> list[Html]:
    figure = new_figure(PAGE_WIDTH, 3.0)
    axes = figure.subplots()
    origin = frames[0][1].near_origin
    axes.set(xlabel=axis_label(origin, 0), ylabel="elevation [m]",
             xlim=(bounds(surface for _, surface in frames) - origin)[:, 0])
    pictures = []
    for title, surface in frames:
        for artist in [*axes.lines, *axes.collections]:
            artist.remove()
        draw_profile(axes, surface.seen_from(origin), (-largest, largest), to_scale)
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
