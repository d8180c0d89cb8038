//! Sums over a vector that is exact or floating.
//!
//! An exact vector is held as integers over one denominator. Sums then need no gcd of long numbers,
//! and the data that they are compared with is scaled up to match.

use super::Tolerances;
use crate::{Col, Model, Number, Value};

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
}

impl Sum {
    pub fn of(value: &Value) -> Sum {
        let size = if let Value::Float(float) = value { float.abs() } else { 0.0 };
        Sum { value: value.clone(), size }
    }

    #[inline]
    pub fn add(&mut self, factor: &Value, coefficient: &Number) {
        if factor.is_zero() {
            return;
        }
        let term = factor * coefficient;
        if let Value::Float(float) = term {
            self.size += float.abs();
        }
        self.value = &self.value + &term;
    }

    /// The share of its terms that did not cancel. An exact sum other than 0 counts whole.
    pub fn remainder(&self) -> f64 {
        match &self.value {
            Value::Exact(number) => f64::from(u8::from(!number.is_zero())),
            Value::Float(_) if !self.size.is_finite() => 1.0,
            Value::Float(float) => float.abs() / self.size.max(f64::MIN_POSITIVE),
        }
    }

    /// Whether it is certainly above 0.
    pub fn is_positive(&self) -> bool {
        self.value.signum() > 0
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
