import time

from peer import job, read_volume, report, stored
from vtkmodules.vtkFiltersCore import vtkDecimatePro, vtkFlyingEdges3D, vtkWindowedSincPolyDataFilter
from vtkmodules.vtkImagingGeneral import vtkImageGaussianSmooth


def run(algorithm, data):
    algorithm.SetInputData(data)
    algorithm.Update()
    return algorithm.GetOutput()


def illustrate(volume):
    smooth = vtkImageGaussianSmooth()
    smooth.SetStandardDeviations(1, 1, 1)
    smooth.SetRadiusFactors(2, 2, 2)
    edges = vtkFlyingEdges3D()
    # Off the stored values: triangles without area would stop the decimation.
    edges.SetValue(0, stored(job["threshold"]) + 0.5)
    edges.ComputeNormalsOff()
    edges.ComputeScalarsOff()
    sinc = vtkWindowedSincPolyDataFilter()
    sinc.SetNumberOfIterations(20)
    sinc.SetPassBand(0.1)
    sinc.NormalizeCoordinatesOn()
    full = run(sinc, run(edges, run(smooth, volume)))
    # vtkQuadricDecimation takes a little longer.
    decimate = vtkDecimatePro()
    decimate.SetTargetReduction(max(0, 1 - job["triangles"] / full.GetNumberOfPolys()))
    return full.GetNumberOfPolys(), run(decimate, full).GetNumberOfPolys()


volume = read_volume()
start = time.perf_counter()
contoured, kept = illustrate(volume)
report(1000 * (time.perf_counter() - start), peerContoured=contoured, peerTriangles=kept)
