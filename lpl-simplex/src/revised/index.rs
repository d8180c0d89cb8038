//! Typed indices, and vectors that only one type of index can reach into.
//!
//! Rows, basis positions and slots of the factors all count from 0 to the same number, so a mix-up
//! would pass every bounds check. As types, it does not compile.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// A number that counts one kind of thing. It is held in 32 bits, to keep sparse storage small.
pub(super) trait Idx: Copy + Ord + Default + 'static {
    /// Stands for no index where an `Option` would double the memory. It is above all others.
    const NONE: Self;

    fn new(index: usize) -> Self;
    fn index(self) -> usize;

    /// The first `count` indices.
    #[inline(always)]
    fn below(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..count).map(Self::new)
    }
}

/// Declares an [`Idx`].
macro_rules! index_type {
    ($(#[$doc:meta])* $visibility:vis struct $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        $visibility struct $name(u32);

        impl $crate::revised::index::Idx for $name {
            const NONE: $name = $name(u32::MAX);

            #[inline(always)]
            fn new(index: usize) -> $name {
                debug_assert!(index < u32::MAX as usize);
                $name(index as u32)
            }

            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(super) use index_type;

index_type! {
    /// A row of the matrix.
    pub(super) struct Row
}

index_type! {
    /// A variable, and so a column of the matrix: the *structurals*, which are the model's own, and
    /// then one *logical* for each row.
    pub(super) struct Var
}

index_type! {
    /// A place in the basis: a column of `B`, and so a row of `B⁻¹` and of the tableau.
    pub(super) struct Position
}

/// A `T` for each `I`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct IndexVec<I, T> {
    items: Vec<T>,
    index: PhantomData<I>,
}

impl<I: Idx, T> IndexVec<I, T> {
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// The index that the next [`push`](Self::push) will fill.
    pub fn next_index(&self) -> I {
        I::new(self.len())
    }

    #[inline(always)]
    pub fn indices(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<I, T> {
        I::below(self.len())
    }

    pub fn iter(&self) -> std::slice::Iter<'_, T> {
        self.items.iter()
    }

    pub fn iter_mut(&mut self) -> std::slice::IterMut<'_, T> {
        self.items.iter_mut()
    }

    #[inline(always)]
    pub fn enumerated(&self) -> impl DoubleEndedIterator<Item = (I, &T)> + Clone {
        self.iter().enumerate().map(|(index, item)| (I::new(index), item))
    }

    #[inline(always)]
    pub fn enumerated_mut(&mut self) -> impl Iterator<Item = (I, &mut T)> {
        self.iter_mut().enumerate().map(|(index, item)| (I::new(index), item))
    }

    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    pub fn clear(&mut self) {
        self.items.clear();
    }

    /// Borrows the items so that an inner loop need not load their address at each store.
    #[inline(always)]
    pub fn view_mut(&mut self) -> IndexSliceMut<'_, I, T> {
        IndexSliceMut::new(&mut self.items)
    }

    /// The items without their type of index, for code outside the revised method.
    pub fn raw(&self) -> &[T] {
        &self.items
    }
}

impl<I: Idx, T: Clone> IndexVec<I, T> {
    pub fn filled(len: usize, item: T) -> Self {
        vec![item; len].into()
    }

    pub fn fill(&mut self, item: T) {
        self.items.fill(item);
    }

    pub fn resize(&mut self, len: usize, item: T) {
        self.items.resize(len, item);
    }

    /// Takes the items of `other`, which has as many.
    pub fn copy_from(&mut self, other: &Self) {
        self.items.clone_from_slice(&other.items);
    }
}

impl<I, T> Default for IndexVec<I, T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<I, T> From<Vec<T>> for IndexVec<I, T> {
    fn from(items: Vec<T>) -> Self {
        IndexVec { items, index: PhantomData }
    }
}

impl<I, T> FromIterator<T> for IndexVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        Vec::from_iter(items).into()
    }
}

/// Borrowed memory that holds a `T` for each `I`.
pub(super) struct IndexSliceMut<'a, I, T> {
    items: &'a mut [T],
    index: PhantomData<I>,
}

impl<'a, I, T> IndexSliceMut<'a, I, T> {
    #[inline(always)]
    pub fn new(items: &'a mut [T]) -> Self {
        IndexSliceMut { items, index: PhantomData }
    }
}

macro_rules! indexed {
    ($($container:ty),*) => {$(
        impl<I: Idx, T> Index<I> for $container {
            type Output = T;

            #[inline(always)]
            fn index(&self, index: I) -> &T {
                &self.items[index.index()]
            }
        }

        impl<I: Idx, T> IndexMut<I> for $container {
            #[inline(always)]
            fn index_mut(&mut self, index: I) -> &mut T {
                &mut self.items[index.index()]
            }
        }
    )*};
}
indexed!(IndexVec<I, T>, IndexSliceMut<'_, I, T>);
