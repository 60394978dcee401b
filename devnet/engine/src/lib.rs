//! The FHE half of the devnet: keys, inputs and operations. It knows nothing of chains or permits.

mod blocks;
pub mod evaluator;
mod inputs;
pub mod key_holder;
pub mod keys;
pub mod operations;
pub mod protocol;
pub mod store;
