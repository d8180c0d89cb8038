//! Sums over a vector that is exact or floating.
//!
//! An exact vector is held as integers over one denominator. Sums then need no gcd of long numbers,
//! and the data that they are compared with is scaled up to match.

use super::Tolerances;
use crate::{Col, Model, Number, Row, Value};
use foldhash::HashMap;

pub(super) struct Vector {
    /// The entries, times the denominator.
    pub scaled: Vec<Value>,
    denominator: Value,
}

/// A sum, and for floats the sum of the sizes of its terms.
#[derive(Clone)]
pub(super) struct Sum {
    pub value: Value,
    pub size: f64,
    terms: u32,
}

/// A sum whose own rounding error could exceed this share of its scale is taken again exactly. That
/// is a hundredth of what the checker allows.
const BLUR: f64 = Tolerances::STANDARD.violation / 100.0;

impl Sum {
    pub fn of(value: &Value) -> Sum {
        let size = if let Value::Float(float) = value { float.abs() } else { 0.0 };
        Sum { value: value.clone(), size, terms: 0 }
    }

    #[inline]
    pub fn add(&mut self, factor: &Value, coefficient: &Number) {
        if factor.is_zero() {
            return;
        }
        let term = factor * coefficient;
        if let Value::Float(float) = term {
            (self.size, self.terms) = (self.size + float.abs(), self.terms + 1);
        }
        self.value = &self.value + &term;
    }

    /// The most that floating point can have lost in taking it.
    pub fn error(&self) -> f64 {
        f64::from(self.terms + 1) * f64::EPSILON / 2.0 * self.size
    }

    /// Whether that is too much for a sum of this `scale`.
    pub fn is_blurred(&self, scale: f64) -> bool {
        self.size.is_finite() && self.error() > BLUR * scale
    }

    /// Takes the sum of these products again, rounding only at the end.
    pub fn sharpen<'a>(&mut self, terms: impl Iterator<Item = (&'a Number, &'a Value)>) {
        let product = |(a, x): (&Number, &Value)| Some(a * &Number::from_f64(x.to_f64())?);
        self.value = terms.filter_map(product).sum::<Number>().to_f64().into();
    }

    /// The share of its terms that did not cancel. An exact sum other than 0 counts whole.
    pub fn remainder(&self) -> f64 {
        match &self.value {
            Value::Exact(number) => f64::from(u8::from(!number.is_zero())),
            Value::Float(_) if !self.size.is_finite() => 1.0,
            Value::Float(float) => float.abs() / self.size.max(f64::MIN_POSITIVE),
        }
    }

    /// Whether it is certainly above 0, even if floats have overstated it by `doubt`.
    pub fn exceeds(&self, doubt: f64) -> bool {
        self.value.signum() > 0
            && (self.value.exact().is_some() || self.value.to_f64() > doubt)
            && self.size.is_finite()
            && self.remainder() > Tolerances::STANDARD.cancellation
    }
}

impl Vector {
    /// `None` if `values` has the wrong length, or a float in it is not finite.
    pub fn new(values: &[Value], length: usize, exact: bool) -> Option<Vector> {
        if values.len() != length {
            return None;
        }
        if !exact {
            let finite =
                |value: &Value| Some(value.to_f64()).filter(|x| x.is_finite()).map(Value::Float);
            let scaled = values.iter().map(finite).collect::<Option<_>>()?;
            return Some(Vector { scaled, denominator: 1.0.into() });
        }
        let numbers = values.iter().filter_map(Value::exact);
        let common = Number::common_denominator(numbers.clone());
        let scaled =
            numbers.map(|number| Number::from_integer(number.cleared(&common)).into()).collect();
        Some(Vector { scaled, denominator: Number::from_integer(common.into()).into() })
    }

    pub fn is_exact(&self) -> bool {
        self.denominator.exact().is_some()
    }

    /// A number of the data, on the scale of the entries.
    pub fn scale(&self, datum: &Number) -> Value {
        &self.denominator * datum
    }

    pub fn unscaled(&self, value: &Value) -> Value {
        value / &self.denominator
    }

    /// Like [`Vector::unscaled`], without the gcd that an exact quotient takes.
    pub fn approximate(&self, value: &Value) -> f64 {
        match value.exact().zip(self.denominator.exact()) {
            Some((value, denominator)) => value.approximate_quotient(denominator),
            None => value.to_f64(),
        }
    }

    pub fn empty_sum(&self) -> Sum {
        Sum::of(&self.scale(&Number::ZERO))
    }

    /// `Ax`, for a vector over the variables.
    pub fn activities(&self, model: &Model) -> Vec<Sum> {
        let mut sums = vec![self.empty_sum(); model.constraints().len()];
        for col in model.cols().filter(|&col| !self.scaled[col].is_zero()) {
            model.column(col).for_each(|(row, a)| sums[row].add(&self.scaled[col], a));
        }
        sums
    }

    /// Takes again those of the activities that are blurred for their `scales`.
    pub fn sharpen_activities(&self, model: &Model, sums: &mut [Sum], scales: &[f64]) {
        let blurred = model.rows().filter(|&row| sums[row].is_blurred(scales[row]));
        let mut rows: HashMap<Row, Vec<_>> = blurred.map(|row| (row, Vec::new())).collect();
        if rows.is_empty() {
            return;
        }
        for (row, col, a) in model.entries() {
            rows.entry(row).and_modify(|terms| terms.push((a, &self.scaled[col])));
        }
        rows.into_iter().for_each(|(row, terms)| sums[row].sharpen(terms.into_iter()));
    }

    /// `cx`, for a vector over the variables.
    pub fn objective(&self, model: &Model) -> Sum {
        let mut sum = self.empty_sum();
        self.scaled
            .iter()
            .zip(model.variables())
            .for_each(|(x, variable)| sum.add(x, &variable.price));
        sum
    }

    /// `yᵀA_j`, for a vector over the constraints.
    pub fn times_column(&self, model: &Model, col: Col) -> Sum {
        let mut sum = self.empty_sum();
        model.column(col).for_each(|(row, a)| sum.add(&self.scaled[row], a));
        sum
    }
}
