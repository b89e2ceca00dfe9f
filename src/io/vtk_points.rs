//! VTK's XML format for a cloud of points, as text.

/// A name, the components of one value, and the values of all points.
pub type PointArray<'a> = (&'a str, usize, Vec<f64>);

/// The text of a `.vtp` file.
pub fn poly_data(time: f64, points: &[[f64; 3]], arrays: &[PointArray]) -> String {
    let array = |name: &str, components: usize, values: &[f64]| {
        let values: Vec<_> = values.iter().map(|value| format!("{value:e}")).collect();
        format!(
            "<DataArray type=\"Float64\" Name=\"{name}\" NumberOfComponents=\"{components}\" \
             NumberOfTuples=\"{}\" format=\"ascii\">\n{}\n</DataArray>\n",
            values.len() / components,
            values.join(" ")
        )
    };
    let (count, time) = (points.len(), array("TimeValue", 1, &[time]));
    let points = array("position", 3, points.as_flattened());
    let data: String = arrays.iter().map(|(name, width, all)| array(name, *width, all)).collect();
    format!(
        r#"<?xml version="1.0"?>
<VTKFile type="PolyData" version="1.0">
<PolyData>
<FieldData>
{time}</FieldData>
<Piece NumberOfPoints="{count}">
<Points>
{points}</Points>
<PointData>
{data}</PointData>
</Piece>
</PolyData>
</VTKFile>
"#
    )
}
