//! Two variables: the feasible region, its boundaries, the objective line and the path.

use super::frame::Frame;
use super::geometry::{HalfSpace, Point, Scene, along, dot, unit};
use super::{Figure, Kind, Shape, Shown, clip};
use lpl_ir::Status;

const HEIGHT: f64 = 430.0;
/// The width of a character in a label, roughly.
const LETTER: f64 = 8.5;

type Pixel = [f64; 2];

/// The ends of the visible part of the line `normal · x = offset`.
fn segment(normal: Point, offset: f64) -> Option<[Point; 2]> {
    let (foot, direction) = (along([0.0; 3], offset, normal), [-normal[1], normal[0], 0.0]);
    let points = Scene::visible(vec![along(foot, -2.0, direction), along(foot, 2.0, direction)]);
    let order = |a: &&Point, b: &&Point| dot(**a, direction).total_cmp(&dot(**b, direction));
    Some([*points.iter().min_by(order)?, *points.iter().max_by(order)?])
        .filter(|ends| ends[0] != ends[1])
}

fn between([from, to]: [Point; 2], share: f64) -> Point {
    along(from, share, along(to, -1.0, from))
}

fn distance(a: Pixel, b: Pixel) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

struct Plane {
    frame: Frame,
    /// What labels keep away from: the dots, and the labels already placed.
    taken: Vec<Pixel>,
}

impl Plane {
    fn pixel(&self, point: Point) -> Pixel {
        let value = |share: f64, [low, high]: [f64; 2]| low + share * (high - low);
        self.frame.at(value(point[0], self.frame.x), value(point[1], self.frame.y))
    }

    fn shape(&self, kind: Kind, class: &'static str, points: &[Point]) -> Shape {
        Shape::new(kind, class, points.iter().map(|&point| self.pixel(point)).collect::<Vec<_>>())
    }

    /// Writes the name along the boundary, just outside it, where there is most room.
    fn label(&mut self, boundary: &HalfSpace, ends: [Point; 2], others: &[HalfSpace]) -> Shape {
        let ([x0, y0], [x1, y1]) = (self.pixel(ends[0]), self.pixel(ends[1]));
        let name = clip(&boundary.name);
        let half =
            (name.chars().count() as f64 * LETTER / 2.0 + 4.0) / distance([x0, y0], [x1, y1]);
        let spots = |centre: f64| {
            [-1.0, -0.5, 0.0, 0.5, 1.0]
                .map(|side| along(between(ends, centre + side * half), 0.032, boundary.normal))
        };
        let room = |centre: f64| {
            let clearance = |spot: Point| {
                let crossing =
                    others.iter().filter(|other| dot(other.normal, boundary.normal).abs() < 0.9999);
                let from_lines = crossing
                    .map(|other| 10.0 + 370.0 * (dot(other.normal, spot) - other.offset).abs());
                let from_edges =
                    spot[..2].iter().map(|share| 22.0 + 370.0 * share.min(1.0 - share));
                self.taken
                    .iter()
                    .map(|&taken| distance(taken, self.pixel(spot)))
                    .chain(from_lines)
                    .chain(from_edges)
                    .fold(34.0, f64::min)
            };
            spots(centre).into_iter().map(clearance).fold(f64::INFINITY, f64::min)
                - (centre - 0.5).abs()
        };
        let centre = (1..25)
            .map(|step| f64::from(step) / 25.0)
            .max_by(|&a, &b| room(a).total_cmp(&room(b)))
            .unwrap_or(0.5);
        let pixels = spots(centre).map(|spot| self.pixel(spot));
        self.taken.extend(pixels);
        let angle = if (x1 - x0).abs() < 1e-6 {
            -90.0
        } else {
            ((y1 - y0) / (x1 - x0)).atan().to_degrees()
        };
        Shape::new(Kind::Label(name, angle), "name", [pixels[2]])
    }
}

pub(super) fn figure(scene: &Scene<'_>) -> Figure {
    let variables = scene.solved.problem.model.variables();
    let mut plane = Plane {
        frame: Frame { x: scene.view[0], y: scene.view[1], height: HEIGHT },
        taken: Vec::new(),
    };
    plane.taken = scene.path.iter().map(|stop| plane.pixel(stop.0)).collect();
    let mut shapes = plane.frame.axes(&variables[0].name, &variables[1].name, 0.0);
    let region =
        scene.feasible(vec![[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0]]);
    let is_thin = scene.boundaries.iter().any(|boundary| boundary.is_equation);
    shapes.push(plane.shape(Kind::Area, if is_thin { "region thin" } else { "region" }, &region));

    let mut labels = Vec::new();
    for boundary in &scene.boundaries {
        let Some(ends) = segment(boundary.normal, boundary.offset) else { continue };
        shapes.push(plane.shape(Kind::Line, "boundary", &ends));
        let length = distance(plane.pixel(ends[0]), plane.pixel(ends[1]));
        let hairs = if boundary.is_equation { 0 } else { (length / 24.0).min(40.0) as u32 };
        for root in (0..hairs).map(|hair| between(ends, (f64::from(hair) + 0.5) / f64::from(hairs)))
        {
            shapes.push(plane.shape(
                Kind::Line,
                "hair",
                &[root, along(root, -0.018, boundary.normal)],
            ));
        }
        labels.extend(
            (!boundary.name.is_empty()).then(|| plane.label(boundary, ends, &scene.boundaries)),
        );
    }

    let is_empty = scene.solved.status() == Status::Infeasible;
    let has_objective = !is_empty && scene.prices != [0.0; 3];
    for (step, stop) in scene.path.iter().enumerate().filter(|_| has_objective) {
        let normal = unit(scene.prices);
        let line = segment(normal, dot(normal, stop.0));
        shapes.extend(
            line.map(|ends| plane.shape(Kind::Line, "objective", &ends).shown(Shown::At(step))),
        );
    }
    shapes.extend(labels);
    shapes.extend(scene.trail(|kind, class, points| plane.shape(kind, class, points)));

    let mut caption = String::from(match (is_empty, is_thin) {
        (true, _) => "The feasible region is empty: no point is on the ticked side of every line.",
        (false, true) => {
            "The feasible region is the thick part of the equation's line. Ticks mark the allowed side of the others."
        }
        (false, false) => {
            "The feasible region is shaded. Ticks mark the allowed side of each line."
        }
    });
    if has_objective {
        caption += &format!(" On the dashed line {} is constant.", scene.solved.problem.name);
    }
    Figure { caption: caption + &scene.legend(), height: HEIGHT, rotatable: false, shapes }
}
