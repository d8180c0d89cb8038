//! What exact and floating-point computations share: a number type, and vectors of it.

use lpl_ir::ratio::{Ratio, least_ratios};
use lpl_ir::{Number, Value};

pub(crate) trait Scalar: Clone + PartialOrd + Into<Value> {
    fn of(number: &Number) -> Self;
    fn sign(&self) -> i32;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn over(&self, other: &Self) -> Self;
    fn size(&self) -> Self;
    /// The candidate whose room runs out first. A tie goes to the earliest.
    fn least(candidates: impl Iterator<Item = Ratio<Self>>) -> Option<Ratio<Self>>;
}

macro_rules! scalar {
    ($type:ty, $of:expr, $sign:expr) => {
        impl Scalar for $type {
            fn of(number: &Number) -> Self {
                $of(number)
            }
            fn sign(&self) -> i32 {
                $sign(self)
            }
            fn minus(&self, other: &Self) -> Self {
                self - other
            }
            fn times(&self, other: &Self) -> Self {
                self * other
            }
            fn over(&self, other: &Self) -> Self {
                self / other
            }
            fn size(&self) -> Self {
                self.abs()
            }
            fn least(candidates: impl Iterator<Item = Ratio<Self>>) -> Option<Ratio<Self>> {
                least_ratios::<Self>(candidates).into_iter().next()
            }
        }
    };
}

scalar!(Number, Number::clone, Number::signum);
scalar!(f64, Number::to_f64, |x: &f64| Value::Float(*x).signum());

/// A vector over one positive denominator, so that exact sums and comparisons need no gcd.
#[derive(Clone, Debug)]
pub(crate) struct Scaled<T> {
    pub numerators: Vec<T>,
    pub denominator: T,
}

impl<T: Scalar> Scaled<T> {
    pub fn get(&self, index: usize) -> T {
        self.numerators[index].over(&self.denominator)
    }

    pub fn sign(&self, index: usize) -> i32 {
        self.numerators[index].sign()
    }

    /// `self[index] − datum`, times the denominator.
    pub fn beyond(&self, index: usize, datum: &Number) -> T {
        self.numerators[index].minus(&T::of(datum).times(&self.denominator))
    }

    /// The entries in `range` as results.
    pub fn values(&self, range: std::ops::Range<usize>) -> Vec<Value> {
        range.map(|index| self.get(index).into()).collect()
    }
}

/// The non-zeros of one row or column of the tableau, over one positive denominator.
pub(crate) struct Rates<T> {
    pub entries: Vec<(usize, T)>,
    pub denominator: T,
}

impl<T: Scalar> From<Scaled<T>> for Rates<T> {
    fn from(dense: Scaled<T>) -> Rates<T> {
        let entries = dense.numerators.into_iter().enumerate().filter(|(_, rate)| rate.sign() != 0);
        Rates { entries: entries.collect(), denominator: dense.denominator }
    }
}
