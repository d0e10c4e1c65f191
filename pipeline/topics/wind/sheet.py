"""Wind: from the basic speed to the force on each floor."""

from pipeline.engine.compute.analysis import Analysis
from pipeline.render.document.nodes import Block, Column, Section, floor_table
from seiscore.arrays import Direction
from seiscore.seismic.wind import Wind, WindLoad, wind_load, wind_working


def section(analysis: Analysis, wind: Wind) -> Section:
    building = analysis.structure.building
    blocks: list[Block] = []
    for direction in building.directions:
        load = wind_load(building, wind, direction)
        working: list[Block] = [
            *wind_working(building, wind, direction, load),
            _floors(analysis, direction, load),
        ]
        blocks.append(Section(f"Along {direction}", working))
    return Section("Wind", blocks)


def _floors(analysis: Analysis, direction: Direction, load: WindLoad) -> Block:
    columns = [
        Column("z (m)", analysis.structure.building.elevation[0], 2),
        Column("k_2", load.terrain_factor[0], 4),
        Column("V_z (m/s)", load.design_speed_m_s[0], 2),
        Column("p_d (N/m²)", load.pressure_n_m2[0], 1),
        Column("A_e (m²)", load.area_m2[0], 2),
        Column("F (kN)", load.force[0], 2),
    ]
    note = "A floor takes half the storey above it and half the storey below it."
    return floor_table(f"Wind on the floors along {direction}", columns, note=note)
