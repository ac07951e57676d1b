"""Data in double precision, in catalyst/extracts: the water as VTU and the surface as CSV.

It renders nothing, so it needs no display. Put a filter before an extractor to keep less.
"""

from paraview import simple
from pontoon_catalyst import scene

water = simple.CreateExtractor("VTU", scene.channel("fluid"), registrationName="water")
water.Writer.FileName = "fluid_{timestep:06d}.pvtu"

level = simple.CreateExtractor("CSV", scene.channel("surface"), registrationName="level")
level.Writer.FileName = "surface_{timestep:06d}.csv"
level.Writer.Precision = 17
level.Writer.AddTime = 1

options = scene.options("extracts")
