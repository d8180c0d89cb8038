//! Small random problems, rich in ties, zeros, negative right-hand sides and redundant rows.

use lplc::ir::{Col, Constraint, Interval, Model, Number, Problem, Row, Sense, Variable};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

/// Runs `test` on `cases` values, the same ones every time.
pub fn for_all<S: Strategy>(cases: u32, values: S, test: impl Fn(S::Value)) {
    let config = ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1979),
        failure_persistence: None,
        ..Default::default()
    };
    let run = |value| {
        test(value);
        Ok(())
    };
    TestRunner::new(config).run(&values, run).unwrap_or_else(|error| panic!("{error}"));
}

fn small() -> impl Strategy<Value = Number> + Clone {
    let half = |(above, below): (i64, i64)| &Number::from(above) / &Number::from(below);
    prop_oneof![3 => Just(Number::ZERO), 6 => (-2i64..4).prop_map(Number::from), 1 => (-9i64..9, prop_oneof![Just(2), Just(5)]).prop_map(half)]
}

/// An interval of some kind around `centre`.
fn interval(kind: u8, centre: Number, width: i64) -> Interval {
    match kind {
        0..=3 => Interval::at_most(&centre + &width.into()),
        4..=5 => Interval::at_least(&centre - &width.into()),
        6..=7 => Interval::exactly(centre),
        8 => Interval::between(&centre - &width.into(), &centre + &Number::ONE),
        _ => Interval::FREE,
    }
}

/// With `general`, variables may have any bounds and rows may be ranged. Most problems are built
/// around a feasible point, for otherwise few would have an optimum.
pub fn problems(general: bool) -> impl Strategy<Value = Problem> {
    (1usize..6, 1usize..6).prop_flat_map(move |(rows, cols)| {
        let variable = (small(), 0i64..3, if general { 0u8..22 } else { 21..22 }, 0i64..3);
        let constraint =
            (vec(small(), cols), if general { 0u8..9 } else { 0..8 }, 0i64..3, small(), 0u8..10);
        (vec(variable, cols), vec(constraint, rows), any::<bool>(), small()).prop_map(
            move |(variables, mut rows, maximize, constant)| {
                let mut constraints = Vec::new();
                for index in 0..rows.len() {
                    if rows[index].4 == 0 && index > 0 {
                        rows[index].0 =
                            rows[0].0.iter().zip(&rows[index - 1].0).map(|(a, b)| a + b).collect();
                    }
                    let (row, kind, width, any_value, twist) = &rows[index];
                    let activity = row
                        .iter()
                        .zip(&variables)
                        .map(|(a, variable)| a * &variable.1.into())
                        .sum();
                    let centre = if *twist > 7 { any_value.clone() } else { activity };
                    constraints.push(Constraint::new(
                        format!("C{index}"),
                        interval(*kind, centre, *width),
                    ));
                }
                let variables = variables.into_iter().enumerate().map(
                    |(index, (price, value, kind, width))| {
                        let variable = Variable::new(format!("X{index}"), price);
                        match kind {
                            0..=1 => variable
                                .within(Interval::between(Number::ZERO, (value + width).into())),
                            2..=10 => variable.within(interval(kind, value.into(), width)),
                            _ => variable,
                        }
                    },
                );
                let entries = rows.into_iter().enumerate().flat_map(|(i, row)| {
                    row.0.into_iter().enumerate().map(move |(j, a)| (Row::new(i), Col::new(j), a))
                });
                let model = Model::new(variables.collect(), constraints, entries).unwrap();
                let model = if general { model.with_constant(constant) } else { model };
                Problem::new("Z", if maximize { Sense::Maximize } else { Sense::Minimize }, model)
            },
        )
    })
}

/// `problem` with its variables and constraints changed. A row made free is dropped.
pub fn changed(
    problem: &Problem,
    change: impl FnOnce(&mut [Variable], &mut [Constraint]),
) -> Problem {
    let model = &problem.model;
    let (mut variables, mut constraints) =
        (model.variables().to_vec(), model.constraints().to_vec());
    change(&mut variables, &mut constraints);
    let kept: Vec<Row> =
        model.rows().filter(|&row| constraints[row].limits != Interval::FREE).collect();
    let entries = model.entries().filter_map(|(row, col, a)| {
        Some((Row::new(kept.binary_search(&row).ok()?), col, a.clone()))
    });
    let new =
        Model::new(variables, kept.iter().map(|&row| constraints[row].clone()).collect(), entries)
            .unwrap();
    Problem::new(&problem.name, problem.sense, new.with_constant(model.constant().clone()))
}

/// The same problem with its rows and columns shuffled, and rescaled by up to `10^reach` each way.
pub fn disguised(problem: &Problem, seed: u64, reach: i32) -> Problem {
    let (model, mut random) = (&problem.model, fastrand::Rng::with_seed(seed));
    let mut disguises = |count: usize| {
        let mut places: Vec<usize> = (0..count).collect();
        random.shuffle(&mut places);
        places
            .into_iter()
            .map(|place| (place, format!("1E{}", random.i32(-reach..=reach)).parse().unwrap()))
            .collect::<Vec<(usize, Number)>>()
    };
    let (cols, rows) = (disguises(model.variables().len()), disguises(model.constraints().len()));
    let (mut variables, mut constraints) =
        (model.variables().to_vec(), model.constraints().to_vec());
    for (old, (place, unit)) in model.variables().iter().zip(&cols) {
        variables[*place] = Variable::new(&old.name, &old.price * unit)
            .within(old.bounds.map(|bound| bound / unit));
    }
    for (old, (place, factor)) in model.constraints().iter().zip(&rows) {
        constraints[*place] = Constraint::new(&old.name, old.limits.map(|limit| limit * factor));
    }
    let entries = model.entries().map(|(row, col, a)| {
        (Row::new(rows[row].0), Col::new(cols[col].0), &(a * &rows[row].1) * &cols[col].1)
    });
    Problem::new(
        &problem.name,
        problem.sense,
        Model::new(variables, constraints, entries)
            .unwrap()
            .with_constant(model.constant().clone()),
    )
}

/// A small problem that is hard for floating point. Under an even `seed` each number has a size of
/// its own; under an odd one some rows nearly repeat others.
pub fn awkward(seed: u64) -> Problem {
    let mut random = fastrand::Rng::with_seed(seed);
    let (rows, cols) = (random.usize(1..6), random.usize(1..6));
    let reach = if seed.is_multiple_of(2) { random.i32(3..10) } else { 0 };
    let number = |random: &mut fastrand::Rng, zeros: u8| -> Number {
        let digit = if random.u8(..10) < zeros { 0 } else { random.i32(-4..10) };
        format!("{digit}E{}", random.i32(-reach..=reach)).parse().unwrap()
    };
    let mut lines: Vec<Vec<Number>> = Vec::new();
    for _ in 0..rows {
        let mut line: Vec<Number> = (0..=cols).map(|_| number(&mut random, 3)).collect();
        if reach == 0 && !lines.is_empty() && random.bool() {
            line = lines[random.usize(..lines.len())].clone();
            let nudge = format!("{}E-{}", random.i32(-9..10), random.u8(6..16)).parse().unwrap();
            line[random.usize(..=cols)] += &nudge;
        }
        lines.push(line);
    }
    let variables = (0..cols).map(|index| {
        let variable = Variable::new(format!("X{index}"), number(&mut random, 1));
        match random.u8(..8) {
            0 => variable.within(Interval::FREE),
            1..=3 => variable.within(Interval::between(Number::ZERO, number(&mut random, 0).abs())),
            _ => variable,
        }
    });
    let variables = variables.collect();
    let constraints = lines.iter().enumerate().map(|(index, line)| {
        Constraint::new(format!("C{index}"), interval(random.u8(..7), line[cols].clone(), 0))
    });
    let constraints = constraints.collect();
    let entries = lines.iter().enumerate().flat_map(|(row, line)| {
        line[..cols]
            .iter()
            .enumerate()
            .map(move |(col, a)| (Row::new(row), Col::new(col), a.clone()))
    });
    let sense = if random.bool() { Sense::Maximize } else { Sense::Minimize };
    Problem::new("Z", sense, Model::new(variables, constraints, entries).unwrap())
}
