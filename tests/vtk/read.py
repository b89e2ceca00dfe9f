"""Prints what VTK reads from a file: the time, then each cell's centre, velocity and pressure."""

import sys

from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline
from vtkmodules.vtkFiltersCore import vtkCellCenters
from vtkmodules.vtkIOXML import vtkXMLRectilinearGridReader


def main(path: str) -> None:
    reader = vtkXMLRectilinearGridReader()
    reader.SetFileName(path)
    centres = vtkCellCenters()
    centres.SetInputConnection(reader.GetOutputPort())
    centres.Update()
    # This is the time that ParaView shows.
    print(*reader.GetOutputInformation(0).Get(vtkStreamingDemandDrivenPipeline.TIME_STEPS()))
    points, cells = centres.GetOutput(), reader.GetOutput().GetCellData()
    velocity, pressure = cells.GetVectors("velocity"), cells.GetScalars("pressure")
    for cell in range(points.GetNumberOfPoints()):
        print(*points.GetPoint(cell), *velocity.GetTuple(cell), *pressure.GetTuple(cell))


if __name__ == "__main__":
    main(sys.argv[1])
