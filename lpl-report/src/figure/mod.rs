//! Pictures, as lists of shapes. Drawing is in floating point, and decides no answer.

mod bar;
mod charts;
mod frame;
mod geometry;
mod plane;
mod solid;

use crate::Solved;
pub(crate) use bar::Bar;
pub(crate) use charts::curve;

pub(crate) struct Figure {
    pub caption: String,
    pub height: f64,
    pub rotatable: bool,
    pub shapes: Vec<Shape>,
}

#[derive(Clone, Default)]
pub(crate) enum Kind {
    #[default]
    Line,
    Area,
    Dot,
    /// Text, turned by an angle in degrees.
    Label(String, f64),
}

/// When a shape is shown, as the reader steps through the tableaux.
#[derive(Clone, Copy, Default)]
pub(crate) enum Shown {
    #[default]
    Always,
    At(usize),
    From(usize),
}

#[derive(Clone, Default)]
pub(crate) struct Shape {
    pub kind: Kind,
    pub class: &'static str,
    /// On the page.
    pub points: Vec<[f64; 2]>,
    pub shown: Shown,
    /// In space, for a figure that can be turned.
    pub solid: Vec<[f64; 3]>,
    /// The outward normal of the face that it belongs to.
    pub normal: Option<[f64; 3]>,
    /// Whether that face is turned away.
    pub behind: bool,
}

impl Shape {
    fn new(kind: Kind, class: &'static str, points: impl Into<Vec<[f64; 2]>>) -> Shape {
        Shape { kind, class, points: points.into(), ..Shape::default() }
    }

    fn label(class: &'static str, text: &str, at: [f64; 2]) -> Shape {
        Shape::new(Kind::Label(clip(text), 0.0), class, [at])
    }

    fn shown(self, shown: Shown) -> Shape {
        Shape { shown, ..self }
    }
}

/// Characters that a label may take.
const LABEL_LENGTH: usize = 32;

fn clip(text: &str) -> String {
    let cut = text.chars().nth(LABEL_LENGTH).map(|_| '…');
    text.chars().take(LABEL_LENGTH).chain(cut).collect()
}

/// The pictures of the way that a solve went: the region if it can be drawn, else the objective.
pub(crate) fn progress(solved: &Solved) -> Vec<Figure> {
    let figures = match (geometry::Scene::new(solved), solved.problem.model.variables().len()) {
        (Some(scene), 2) => vec![plane::figure(&scene)],
        (Some(scene), 3) => vec![solid::figure(&scene)],
        _ => charts::objective(solved),
    };
    figures.into_iter().filter(Figure::is_drawable).collect()
}

impl Figure {
    fn is_drawable(&self) -> bool {
        self.shapes.iter().flat_map(|shape| &shape.points).flatten().all(|pixel| pixel.is_finite())
    }
}
