//! Indices that keep rows and columns apart.

use std::ops::{Index, IndexMut};

macro_rules! index {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[derive(serde::Serialize, serde::Deserialize, schemars::JsonSchema)]
        pub struct $name(u32);

        impl $name {
            /// The index of the item at this position. No model reaches `u32::MAX`, where it saturates.
            #[inline]
            pub fn new(position: usize) -> $name {
                $name(u32::try_from(position).unwrap_or(u32::MAX))
            }

            /// The position, from 0.
            #[inline]
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }

        index!(@into $name, [T]);
        index!(@into $name, Vec<T>);
    };
    (@into $name:ident, $list:ty) => {
        impl<T> Index<$name> for $list {
            type Output = T;
            #[inline]
            fn index(&self, at: $name) -> &T {
                &self[at.index()]
            }
        }

        impl<T> IndexMut<$name> for $list {
            #[inline]
            fn index_mut(&mut self, at: $name) -> &mut T {
                &mut self[at.index()]
            }
        }
    };
}

index! {
    /// The position of a constraint in its model, from 0.
    Row
}
index! {
    /// The position of a variable in its model, from 0.
    Col
}
