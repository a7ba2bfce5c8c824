import pytest

from engine.project.section import LoadKind
from engine.project.track import Locomotive, Rail, Sleeper
from engine.section.track_loads import track_loads, train_pressure


def test_chs4_on_concrete_sleepers_gives_the_worked_pressure():
    assert train_pressure(Locomotive.CHS4, Sleeper.CONCRETE) == pytest.approx(50.72, abs=0.005)


def test_no_locomotive_exceeds_the_limit_load():
    pressures = [train_pressure(locomotive, sleeper) for locomotive in Locomotive for sleeper in Sleeper]
    assert max(pressures) == train_pressure(Locomotive.LIMIT, Sleeper.SLAB) == 80
    assert min(pressures) > 40
    assert [locomotive for locomotive in Locomotive if locomotive.bogie is None] == [Locomotive.LIMIT]


def test_two_tracks_share_one_ballast_prism():
    loads = track_loads(10, 2, Rail.R65, Sleeper.CONCRETE)
    assert [(load.kind, load.start, load.end, load.pressure) for load in loads] == [
        (LoadKind.TRACK, 5.6, 14.4, 16.4),
        (LoadKind.TRAIN, 6.6, 9.3, 80),
        (LoadKind.TRAIN, 10.7, 13.4, 80),
    ]


def test_one_track_on_timber():
    track, train = track_loads(rail=Rail.R50, sleeper=Sleeper.TIMBER)
    assert (track.start, track.end, track.pressure, train.end) == (-2.2, 2.2, 14.0, 1.375)
