"""Prints, as JSON, what this Python has of GNU Radio. It opens no radio."""

import glob
import importlib.util
import json
import os
import sys

from gnuradio import gr

drivers = [
    glob.glob(os.path.join(prefix, folder, "SoapySDR", "modules*", "*rtlsdrSupport.*"))
    for prefix in (sys.prefix, "/usr/local")
    for folder in ("lib", "lib/*", "Library/lib")
]
has_soapy = importlib.util.find_spec("gnuradio.soapy") is not None
has_iio = importlib.util.find_spec("gnuradio.iio") is not None
print(json.dumps({"version": gr.version(), "hasPluto": has_iio, "hasRtlSdr": has_soapy and any(drivers)}))
