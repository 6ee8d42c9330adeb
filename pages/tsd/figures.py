"""The key figures of the two views with sexes."""

from decimal import ROUND_CEILING, Context

from components.blocks import KeyFigure
from components.page import AnyCase, UncertaintyLabels
from components.quantities import Amount, Share, animals
from components.wording import key_figure
from model.language import _, percent
from pages.tsd.finding import all_females, bearable_warming, females_at_the_end, founders

UNCERTAINTY = UncertaintyLabels(
    label=lambda _case: _("Females at the end"), spell=animals, follows=lambda _case: _("Females")
)


def key_figures(case: AnyCase) -> list[KeyFigure]:
    first, bearable = animals(all_females(case)[0]), bearable_warming(case)
    males, when = float(case.series["male_share"][-1]), _("at the end")
    if case.results.long_run_females >= 1:
        males, when = case.results.long_run_male_share, _("in the long run")
    return [
        key_figure(
            UNCERTAINTY.label(case),
            females_at_the_end(case),
            _("against {count} at the start", count=first),
        ),
        KeyFigure(
            _("Male share"),
            str(Share(males)) if males >= 0 else "–",
            when,
        ),
        KeyFigure(_("Warming it can bear"), "–", _("it dies out even with no warming"))
        if bearable is None
        else KeyFigure(
            _("Warming it can bear"),
            str(Amount(bearable, 3, "°C")),
            _("before the population dies out"),
        ),
    ]


def key_figures_with_survival(case: AnyCase) -> list[KeyFigure]:
    """The least survival is rounded up, so that it is enough as shown."""
    least, value = case.results.critical_survival, _("None is enough")
    if least is not None and least < 1 and founders(case)["cool"]:
        value = percent(float(Context(3, ROUND_CEILING).create_decimal(least * (1 + 1e-9))), 3)
    now = _("it is set at {share}", share=percent(case.parameters.hatchling_survival, 3))
    return [*key_figures(case), KeyFigure(_("Hatchling survival it needs"), value, now)]
