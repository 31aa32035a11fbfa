"""The public names. `__init__.py` imports each on first use, from the module given here."""

from .data.reader import read_curves as read_curves
from .data.reader import read_series as read_series
from .data.reader import read_table as read_table
from .errors import AccuracyError as AccuracyError
from .errors import AccuracyWarning as AccuracyWarning
from .errors import ChecksumError as ChecksumError
from .errors import FitWarning as FitWarning
from .errors import RateFileError as RateFileError
from .errors import RateFileWarning as RateFileWarning
from .errors import SourceUnavailableError as SourceUnavailableError
from .estimation.calibration import calibrate as calibrate
from .estimation.calibration import calibration_profile as calibration_profile
from .estimation.fits import CurveFit as CurveFit
from .estimation.short_rate import estimate_short_rate as estimate_short_rate
from .models.base import Model as Model
from .models.base import OneFactorModel as OneFactorModel
from .models.base import Variable as Variable
from .models.ckls import CIR as CIR
from .models.ckls import CKLS as CKLS
from .models.ckls import SPECIAL_CASES as SPECIAL_CASES
from .models.ckls import Dothan as Dothan
from .models.ckls import Vasicek as Vasicek
from .models.convergence import Convergence as Convergence
from .models.convergence import ThreeFactorConvergence as ThreeFactorConvergence
from .models.nonlinear import AitSahalia as AitSahalia
from .models.nonlinear import BlackKarasinski as BlackKarasinski
from .models.nonlinear import CustomModel as CustomModel
from .models.sums import BabbsNowman as BabbsNowman
from .models.sums import FactorSum as FactorSum
from .pricing.accuracy import convergence_orders as convergence_orders
from .pricing.accuracy import error_coefficients as error_coefficients
from .pricing.accuracy import grid_norm as grid_norm
from .pricing.accuracy import log_price_error as log_price_error
from .pricing.api import bond_price as bond_price
from .pricing.api import log_bond_price as log_bond_price
from .pricing.api import zero_yield as zero_yield
from .pricing.methods import available_methods as available_methods
from .simulation.paths import simulate as simulate

__version__: str
