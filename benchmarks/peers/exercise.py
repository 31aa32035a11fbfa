"""QuantLib's Bermudan payer at 4% on a flat 4% curve, with exercise in years 1 to 9 and payments to year 10."""

import time
from itertools import product

import QuantLib as ql

from benchmarks.measure import best_time


def _swaption():
    today, days, calendar = ql.Date(1, 1, 2020), ql.SimpleDayCounter(), ql.NullCalendar()
    ql.Settings.instance().evaluationDate = today
    curve = ql.YieldTermStructureHandle(ql.FlatForward(today, 0.04, days))
    dates = [today + ql.Period(year, ql.Years) for year in range(1, 11)]
    schedule = ql.Schedule(dates, calendar, ql.Unadjusted)
    index = ql.IborIndex(
        "", ql.Period("1Y"), 0, ql.EURCurrency(), calendar, ql.Unadjusted, False, days, curve
    )
    swap = ql.VanillaSwap(ql.Swap.Payer, 1, schedule, 0.04, days, schedule, index, 0, days)
    return curve, ql.Swaption(swap, ql.BermudanExercise(dates[:-1]))


def _runs(engine, settings):
    """The CPU time and the price for each setting."""
    curve, option = _swaption()

    def price(setting):
        option.setPricingEngine(engine(curve, *setting))
        return option.NPV()

    return {each: best_time(lambda each=each: price(each), 0.6, 1, time.process_time) for each in settings}


def finite_differences():
    def engine(curve, steps, nodes):
        # The default cuts the grid at a probability of 1e-5, too early for this accuracy.
        return ql.FdHullWhiteSwaptionEngine(ql.HullWhite(curve, 0.05, 0.01), steps, nodes, 0, 1e-8)

    return _runs(engine, product((200, 400, 800, 1600), (200, 300, 400, 600, 800, 1200)))


def tree():
    def engine(curve, steps):
        return ql.TreeSwaptionEngine(ql.BlackKarasinski(curve, 0.1, 0.2), steps)

    return _runs(engine, product((300, 450, 600, 900, 1200, 1500, 1800, 2400)))
