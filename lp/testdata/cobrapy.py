"""Writes a model in several forms, and in readings.json the nonzero numbers that cobrapy reads from each.

Usage: cobrapy.py MODEL FOLDER
"""
import json
import logging
import math
import sys

import cobra
import libsbml

logging.disable()
source, folder = sys.argv[1:]


def convert(path, option, name):
    document = libsbml.readSBMLFromFile(path)
    properties = libsbml.ConversionProperties()
    properties.addOption(option, True)
    assert document.convert(properties) == libsbml.LIBSBML_OPERATION_SUCCESS
    libsbml.writeSBMLToFile(document, f"{folder}/{name}")
    return f"{folder}/{name}"


def numbers(path):
    model = cobra.io.load_json_model(path) if path.endswith(".json") else cobra.io.read_sbml_model(path)
    found = {}
    for r in model.reactions:
        found.update({f"lower {r.id}": r.lower_bound, f"upper {r.id}": r.upper_bound, f"cost {r.id}": r.objective_coefficient})
        found.update({f"{m.id} in {r.id}": amount for m, amount in r.metabolites.items()})
    return {name: x for name, x in found.items() if x != 0 and math.isfinite(x)}


model = cobra.io.read_sbml_model(source)
model.reactions.PGI.bounds = -math.inf, math.inf
model.reactions.EX_ac_e.id = "EX_ac(e)-1"
model.metabolites.ac_e.id = "ac[e]"
fbc2, as_json = f"{folder}/fbc2.xml", f"{folder}/model.json"
cobra.io.write_sbml_model(model, fbc2)
cobra.io.save_json_model(model, as_json)
fbc1 = convert(fbc2, "convert fbc v2 to fbc v1", "fbc1.xml")
level2 = convert(fbc1, "convert fbc to cobra", "level2.xml")
with open(f"{folder}/readings.json", "w") as file:
    json.dump({path: numbers(path) for path in [source, fbc2, as_json, fbc1, level2]}, file)
