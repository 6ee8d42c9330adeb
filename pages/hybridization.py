"""When do hybrids crowd out the native?"""

import numpy as np

from components import colours
from components.blocks import Block, Chart, KeyFigure, Note, Table, Verdict
from components.cache import cached
from components.charts import axis, chart, line, years_ahead_axis
from components.equilibria import eigenvalue_chart
from components.maps import cell_range, heatmap, you_are_here
from components.page import Case, Control, Explanation, Group, Page, Panel, Preset, Tab, View
from components.populations import Scaled, animals, count_axis, signed_percent
from model.hybridization import GROUPS, MODEL, Hybridization, Results, crossing_map
from model.language import N_, _, number, percent, sentences, significant
from model.parameters import Change

Overlap = Case[Hybridization, Results, Scaled]
_STYLES = (
    (N_("Natives in the swamp"), colours.NATIVE, "solid"),
    (N_("Natives in the overlap"), colours.NATIVE, "dash"),
    (N_("Hybrids"), colours.MIXED, "solid"),
    (N_("Relatives in the overlap"), colours.INVADER, "dashdot"),
    (N_("Relatives in the forest"), colours.INVADER, "dot"),
)
_UNSETTLED = N_("The groups never settle, so there is no long-run answer.")


def verdict(case: Overlap) -> Verdict:
    natives, share = case.results.bakeri_left, case.results.hybrid_share
    first, caveat = sum(case.parameters.initial[:2]), _("All rates here are illustrative.")
    if natives is None or share is None:
        return Verdict(sentences(_(_UNSETTLED), caveat), "neutral")
    if not first:
        return Verdict(sentences(_("There are no natives at the start."), caveat), "neutral")
    if natives < 1:
        return Verdict(sentences(_("In the long run the native dies out."), caveat), "bad")
    facts = {
        "natives": animals(natives),
        "kept": percent(natives / first),
        "hybrids": animals(natives * share / (1 - share)),
    }
    if share > 0.5:
        text = _(
            "In the long run hybrids outnumber the native: {hybrids} against {natives}, which is "
            "{kept} of its first number.",
            **facts,
        )
    else:
        text = _(
            "In the long run natives outnumber the hybrids: {natives} against {hybrids}. That is "
            "{kept} of the natives' first number.",
            **facts,
        )
    if abs(share - 0.5) < 0.05:
        return Verdict(sentences(text, _("The call is close."), caveat), "close")
    return Verdict(sentences(text, caveat), "bad" if share > 0.5 or natives < first / 2 else "good")


def _holder(case: Overlap) -> tuple[str, float | None]:
    state = case.results.long_run_state
    if state is None or not state[1:4].any():
        return "–", None
    names = (_("Natives"), _("Hybrids"), _("Relatives"))
    return names[state[1:4].argmax()], state[1:4].max() / state[1:4].sum()


def _hybrids_persist(results: Results) -> bool | None:
    """Less than one hybrid has no fate."""
    state = results.long_run_state
    return results.hybrids_persist if state is not None and state[2] >= 1 else None


def key_figures(case: Overlap) -> list[KeyFigure]:
    results, (holder, share) = case.results, _holder(case)
    natives = "–" if results.bakeri_left is None else animals(results.bakeri_left)
    persist = {True: _("They persist"), False: _("They fade"), None: "–"}[_hybrids_persist(results)]
    return [
        KeyFigure(
            _("Natives in the long run"),
            natives,
            _("from {count}", count=animals(sum(case.parameters.initial[:2]))),
        ),
        KeyFigure(
            _("Hybrid share"), percent(results.hybrid_share), _("of natives and hybrids together")
        ),
        KeyFigure(
            _("Most in the overlap"), holder, _("{share} of its animals", share=percent(share))
        ),
        KeyFigure(_("Hybrids, if crossing stopped"), persist),
    ]


def groups_chart(case: Overlap) -> Chart:
    series, time = case.series, case.series["time"]
    styled = zip(GROUPS, _STYLES, strict=True)
    traces = [
        line(time, series[group], _(name), colour, dash) for group, (name, colour, dash) in styled
    ]
    natives = series["bakeri_swamp"] + series["bakeri_overlap"]
    summary = _(
        "The native is Ctenosaura bakeri; its mainland relative is C. similis. After {years} "
        "years there are {natives} natives and {hybrids} hybrids.",
        years=number(time[-1]),
        natives=animals(natives[-1]),
        hybrids=animals(series["hybrids"][-1]),
    )
    x, y = years_ahead_axis(), count_axis(_("Animals"), traces, case.display.scale)
    return chart(
        _("The five groups over time"),
        summary,
        traces,
        x,
        y,
        headline=[line(time, natives, _("Natives"), colours.NATIVE)],
    )


def overlap(case: Overlap) -> list[Block]:
    counts = np.array([case.series[group] for group in GROUPS[1:4]])
    shares = counts / np.maximum(counts.sum(axis=0), 1e-300)
    traces = [
        line(
            case.series["time"],
            share,
            _(name),
            colour,
            dash,
            1.5,
            stackgroup="overlap",
            fillcolor=colours.faded(colour, 0.45),
        )
        for share, (name, colour, dash) in zip(shares, _STYLES[1:4], strict=True)
    ]
    ends = dict(
        zip(("natives", "hybrids", "relatives"), map(percent, shares[:, -1].round(4)), strict=True)
    )
    summary = _(
        "At the end, from the bottom up: {natives} natives, {hybrids} hybrids and {relatives} "
        "relatives.",
        **ends,
    )
    y = axis(_("Share of its animals"), share=True, range=[0, 1])
    return [chart(_("Shares of the overlap"), summary, traces, years_ahead_axis(), y)]


def long_run(case: Overlap) -> list[Block]:
    results = case.results
    if results.long_run_state is None:
        return [_(_UNSETTLED)]
    rows = [
        [_(style[0]), animals(count)]
        for style, count in zip(_STYLES, results.long_run_state, strict=True)
    ]
    blocks: list[Block] = [
        _("This state is stable: a small disturbance fades.")
        if results.stable
        else _(
            "This state is not stable: a small disturbance, such as a few newcomers, would not "
            "fade."
        ),
        Table([_("Group"), _("In the long run")], rows),
    ]
    if (persist := _hybrids_persist(results)) is not None:
        blocks.append(
            _("Hybrids would persist even if no new crosses were made.")
            if persist
            else _("Hybrids would fade away if no new crosses were made.")
        )
    if results.hybrid_invasion_rate is not None:
        rate = signed_percent(results.hybrid_invasion_rate)
        blocks.append(
            _(
                "Among the two parents alone, a few hybrids would change in number by {rate} a "
                "year.",
                rate=rate,
            )
        )
    return blocks


def spectrum(case: Overlap) -> list[Block]:
    if case.results.eigenvalues is None:
        return [_(_UNSETTLED)]
    return [eigenvalue_chart([(_("Long-run state"), case.results.eigenvalues)], per_step=False)]


def _map(case: Overlap, layer: int, name: str) -> list[Block]:
    p = case.parameters
    found = cached(crossing_map, p.changed({"crossing": 0, "habitat_loss": 0, "years": 100}))
    scale = colours.HYBRIDS if layer else colours.AMOUNT
    traces = [
        heatmap(found.x, found.y, found.values[..., layer], name, scale, share=bool(layer), zmin=0)
    ]
    if found.x[0] <= p.crossing <= found.x[-1]:
        traces.append(you_are_here(p.crossing, p.habitat_loss))
    summary = _(
        "In the long run, hybrids outnumber natives in {share} of this map.",
        share=percent(float(np.mean(found.values[..., 1] > 0.5))),
    )
    x = axis(
        _("Crossing rate"), log=True, range=cell_range(np.log10(found.x)), dtick=1, minexponent=1
    )
    y = axis(_("Swamp lost"), share=True, range=cell_range(found.y), zeroline=False)
    unsettled = [Note(_("Blank cells never settle."))] if np.isnan(found.values).any() else []
    return [chart(name, summary, traces, x, y, hint=_("Click to try a point.")), *unsettled]


def _try_point(_case: Overlap, crossing: float, loss: float) -> Change:
    return Change({"crossing": significant(crossing, 3), "habitat_loss": round(loss, 4)})


TABS = [
    Tab(
        "overlap",
        N_("The overlap"),
        [Panel("overlap", N_("Who holds the overlap?"), overlap, wide=True, in_report=True)],
    ),
    Tab(
        "enough",
        N_("What is enough"),
        [
            Panel(
                "natives-map",
                N_("How many natives are left?"),
                lambda case: _map(case, 0, _("Natives in the long run")),
                on_click=_try_point,
                in_report=True,
            ),
            Panel(
                "share-map",
                N_("Where do hybrids take over?"),
                lambda case: _map(case, 1, _("Hybrid share")),
                on_click=_try_point,
            ),
        ],
    ),
    Tab(
        "balance",
        N_("Balance"),
        [
            Panel("long-run", N_("Where does it settle?"), long_run, in_report=True),
            Panel("spectrum", N_("Does it stay there?"), spectrum),
        ],
    ),
]

EXPLANATION = Explanation(
    N_(
        "The native iguana lives in the swamp and its mainland relative in the dry forest. Where "
        "the two habitats overlap they compete and interbreed, and so do their hybrids."
    ),
    [
        (
            N_("Natives in the swamp, and relatives in the forest:"),
            r"\begin{aligned} b_1' &= r_b "
            r"b_1\left(1-\frac{b_1}{K_b(t)}\right)-t_{12}(t)\,b_1+t_{21}b_2 \\ s_1' &= r_s "
            r"s_1\left(1-\frac{s_1}{K_s}\right)-v_{12}s_1+v_{21}s_2 \end{aligned}",
        ),
        (
            N_("Natives, hybrids and relatives in the overlap:"),
            r"\begin{aligned} b_2' &= (r_b-\varepsilon)\,b_2\left(1-\frac{b_2+k_h h+k_s "
            r"s_2}{K_h}\right)+t_{12}(t)\,b_1-t_{21}b_2 \\ "
            r"h' &= r_h h\left(1-\frac{h+k_b b_2+k_s s_2}{K_h}\right)+\varepsilon\,b_2 s_2 \\ "
            r"s_2' &= (r_s-\varepsilon)\,s_2\left(1-\frac{s_2+k_h h+k_b "
            r"b_2}{K_h}\right)+v_{12}s_1-v_{21}s_2 \end{aligned}",
        ),
        (
            N_("A shrinking swamp pushes natives out faster:"),
            r"t_{12}(t)=t_{12}\,\frac{K_b(0)}{K_b(t)}",
        ),
    ],
    [
        N_(
            "Every rate is illustrative. The paper states this model but gives it no values, so "
            "use it to see what could happen, not what will."
        ),
        N_(
            "As published, ε is both a yearly rate and a rate for each pair, so crossing costs "
            "the parents almost nothing directly."
        ),
        N_("Hybrids live only in the overlap, and breed true."),
    ],
    [N_("Ruaro (2019), Population dynamics of Ctenosaura bakeri, chapter 6")],
    [
        N_(
            "The paper's habitats are fixed. The loss of swamp, and the push into the overlap, "
            "are ours; with no loss this is the published model."
        )
    ],
)

PAGE = Page(
    "/hybridization",
    N_("Hybridization"),
    N_("When do hybrids crowd out the native?"),
    N_(
        "Clearing pushes the native towards a relative that it can breed with. The rates are "
        "illustrative."
    ),
    4,
    [
        View(
            MODEL,
            N_("Hybridization"),
            [
                Preset(N_("The swamp intact"), {}, N_("The paper's model, with our rates.")),
                Preset(N_("Half the swamp lost"), {"habitat_loss": 0.5}),
                Preset(N_("Most of the swamp lost"), {"habitat_loss": 0.9}),
                Preset(N_("Frequent crossing"), {"crossing": 0.003}),
                Preset(N_("No crossing"), {"crossing": 0}),
            ],
            ["habitat_loss", "crossing", "hybrid_growth", "bakeri_in", "overlap_capacity", "years"],
            verdict,
            key_figures,
            groups_chart,
            TABS,
            EXPLANATION,
            groups=[
                Group(
                    N_("Growth and room"),
                    [
                        "bakeri_growth",
                        "similis_growth",
                        "bakeri_capacity",
                        "similis_capacity",
                        "loss_years",
                    ],
                ),
                Group(
                    N_("Crowding and movement"),
                    [
                        "bakeri_weight",
                        "hybrid_weight",
                        "similis_weight",
                        "bakeri_out",
                        "similis_in",
                        "similis_out",
                    ],
                ),
                Group(
                    N_("The start"),
                    lambda _case: [
                        Control(f"initial.{i}", _(style[0])) for i, style in enumerate(_STYLES)
                    ],
                ),
            ],
            display=Scaled,
            chart_controls=["scale"],
        )
    ],
)
