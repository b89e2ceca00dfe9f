//! Cell-centred finite volumes, from the wall to the centre or to the free surface.

/// The largest ratio of neighbouring cells.
const GROWTH: f64 = 1.1;
/// Cells stop growing at this share of the height.
const WIDEST_SHARE: f64 = 1.0 / 32.0;
const FEWEST_CELLS: usize = 5;

/// The cross-section of a flow.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Section {
    /// Between two plane walls. The height is half their distance.
    Channel,
    /// Over a plane bed, under a free surface. The height is the depth.
    OpenChannel,
    /// The height is the radius.
    Pipe,
}

/// One cell's part in `(diffusivity φ')' + source − sink φ = 0`.
pub struct Terms {
    pub diffusivity: f64,
    pub source: f64,
    pub sink: f64,
    /// A value that takes the place of the equation, in the share `prescribed_share`.
    pub prescribed: f64,
    pub prescribed_share: f64,
}

impl Terms {
    pub fn new(diffusivity: f64, source: f64, sink: f64) -> Self {
        Self { diffusivity, source, sink, prescribed: 0.0, prescribed_share: 0.0 }
    }

    pub fn prescribing(self, value: f64, share: f64) -> Self {
        Self { prescribed: value, prescribed_share: share, ..self }
    }
}

pub struct Grid {
    pub section: Section,
    pub height: f64,
    pub centres: Vec<f64>,
    faces: Vec<f64>,
}

impl Grid {
    /// `first_cell` is the distance of the first centre from the wall.
    pub fn new(section: Section, height: f64, first_cell: f64) -> Self {
        let first_face = 2.0 * first_cell;
        let widest = first_face.max(WIDEST_SHARE * height);
        let (mut faces, mut width) = (vec![0.0, first_face], first_face);
        while faces.len() <= FEWEST_CELLS || faces[faces.len() - 1] < height {
            width = widest.min(width * GROWTH);
            faces.push(faces[faces.len() - 1] + width);
        }
        let shrink = (height - first_face) / (faces[faces.len() - 1] - first_face);
        faces[2..].iter_mut().for_each(|face| *face = first_face + (*face - first_face) * shrink);
        let centres = faces.windows(2).map(|pair| pair[0].midpoint(pair[1])).collect();
        Self { section, height, centres, faces }
    }

    pub fn count(&self) -> usize {
        self.centres.len()
    }

    /// The sum of the viscous and the turbulent stress, which the momentum balance makes linear.
    pub fn stress(&self, y: f64) -> f64 {
        1.0 - y / self.height
    }

    /// Of a surface parallel to the wall, over the wall's.
    fn area(&self, y: f64) -> f64 {
        if self.section == Section::Pipe { 1.0 - y / self.height } else { 1.0 }
    }

    pub fn volume(&self, cell: usize) -> f64 {
        self.area(self.centres[cell]) * (self.faces[cell + 1] - self.faces[cell])
    }

    /// The place of the face beyond a cell, and the value there.
    pub fn outer_face(&self, cell: usize, value: impl Fn(usize) -> f64) -> (f64, f64) {
        let (face, near, far) = (self.faces[cell + 1], self.centres[cell], self.centres[cell + 1]);
        (face, value(cell) + (value(cell + 1) - value(cell)) * (face - near) / (far - near))
    }

    /// The derivative of a field at a cell's centre.
    pub fn slope(&self, field: &[f64], cell: usize) -> f64 {
        let (near, far) = (cell.saturating_sub(1), (cell + 1).min(self.count() - 1));
        (field[far] - field[near]) / (self.centres[far] - self.centres[near])
    }

    /// Solves a transport equation with no flux through either end, by Thomas's algorithm.
    pub fn solve(&self, terms: impl Fn(usize) -> Terms) -> Vec<f64> {
        let count = self.count();
        let terms: Vec<_> = (0..count).map(terms).collect();
        let (mut field, mut upper) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let (mut inner, mut last_value, mut last_upper) = (0.0, 0.0, 0.0);
        for (cell, own) in terms.iter().enumerate() {
            let mut outer = 0.0;
            if cell + 1 < count {
                let (face, diffusivity) = self.outer_face(cell, |cell| terms[cell].diffusivity);
                outer =
                    self.area(face) * diffusivity / (self.centres[cell + 1] - self.centres[cell]);
            }
            let (volume, free) = (self.volume(cell), 1.0 - own.prescribed_share);
            let diagonal = inner + outer + own.sink * volume;
            let pivot = diagonal - free * inner * last_upper;
            let known = own.prescribed_share * diagonal * own.prescribed;
            last_value = (known + free * (own.source * volume + inner * last_value)) / pivot;
            last_upper = free * outer / pivot;
            field.push(last_value);
            upper.push(last_upper);
            inner = outer;
        }
        for cell in (0..count - 1).rev() {
            field[cell] += upper[cell] * field[cell + 1];
        }
        field
    }
}
