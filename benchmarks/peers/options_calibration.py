"""QuantLib's calibration of Hull–White and G2++ to a matrix of normal volatilities."""

import numpy as np
import QuantLib as ql

from benchmarks.measure import best_time


def helpers(maturities, yields, expiries, tenors, volatilities):
    """The curve and the swaptions at the money, with whole years between payments."""
    today, days, calendar = ql.Date(15, 1, 2020), ql.SimpleDayCounter(), ql.NullCalendar()
    ql.Settings.instance().evaluationDate = today
    dates = [today + ql.Period(round(years), ql.Years) for years in (0, *maturities)]
    discounts = [1.0, *np.exp(-np.multiply(maturities, yields)).tolist()]
    curve, year = (
        ql.YieldTermStructureHandle(ql.DiscountCurve(dates, discounts, days)),
        ql.Period(1, ql.Years),
    )
    index = ql.IborIndex("index", year, 0, ql.EURCurrency(), calendar, ql.Unadjusted, False, days, curve)
    swaptions, error = [], ql.BlackCalibrationHelper.RelativePriceError
    for expiry, row in zip(map(round, expiries), volatilities, strict=True):
        # The helper counts the days to the expiry over 365, whatever the curve does.
        whole_years = (365 * expiry / (today + expiry * year - today)) ** 0.5
        for tenor, volatility in zip(map(round, tenors), row, strict=True):
            terms = expiry * year, tenor * year, ql.makeQuoteHandle(whole_years * volatility), index, year
            swaptions.append(
                ql.SwaptionHelper(*terms, days, days, curve, error, ql.nullDouble(), 1.0, ql.Normal)
            )
    return curve, swaptions


def calibration(start, *market):
    """The time and the RMSE in basis points. ``start`` is (a, σ) for Hull–White, or (a, σ, b, η, ρ) for G2++."""
    curve, swaptions = helpers(*market)

    def work():
        model = ql.HullWhite(curve, *start) if len(start) == 2 else ql.G2(curve, *start)
        engine = ql.JamshidianSwaptionEngine(model) if len(start) == 2 else ql.G2SwaptionEngine(model, 6, 16)
        for each in swaptions:
            each.setPricingEngine(engine)
        model.calibrate(swaptions, ql.LevenbergMarquardt(), ql.EndCriteria(1000, 100, 1e-8, 1e-8, 1e-8))

    seconds = best_time(work)[0]
    # At the money, a price is proportional to its normal volatility.
    ratios = np.array([each.modelValue() / each.marketValue() for each in swaptions])
    return seconds, 1e4 * np.sqrt(np.mean(((ratios - 1) * np.ravel(market[-1])) ** 2))
