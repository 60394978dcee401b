//! The operations that treat each two-bit block of a ciphertext alone.
//!
//! A block is often public while its neighbours are secret: the zeros that a cast or a mask leaves, or the first letter
//! that two leaves of a word list share. TFHE-rs's integer operations bootstrap such a block anyway, and this module's
//! do not. As in TFHE-rs, every block that is returned has an empty carry and no more than nominal noise.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use tfhe::shortint::{Ciphertext as Block, ServerKey};

const BLOCK_MAX: u64 = 3;

/// How many functions of one bit a single bootstrap can give.
const FUNCTIONS_OF_A_BIT: usize = 8;

/// Returns a block's value if it is public. A block's degree is a public upper bound on its value.
fn public(block: &Block) -> Option<u64> {
    if block.degree.get() == 0 { Some(0) } else { block.decrypt_trivial().ok() }
}

/// Applies `function` to a secret block, with no bootstrap if it is constant, changes nothing or flips both bits.
fn map(key: &ServerKey, block: &Block, function: impl Fn(u64) -> u64) -> Block {
    let acts_as = |other: &dyn Fn(u64) -> u64| (0..=block.degree.get()).all(|value| function(value) == other(value));
    if acts_as(&|_| function(0)) {
        key.create_trivial(function(0))
    } else if acts_as(&|value| value) {
        block.clone()
    } else if block.degree.get() == BLOCK_MAX && acts_as(&|value| BLOCK_MAX - value) {
        key.bitnot(block)
    } else {
        key.apply_lookup_table(block, &key.generate_lookup_table(|value| function(value.min(block.degree.get()))))
    }
}

/// Applies `function` to each pair of blocks, as `and`, `or` and `xor` do.
pub fn bitwise(key: &ServerKey, left: &[Block], right: &[Block], function: fn(u64, u64) -> u64) -> Vec<Block> {
    let combine = |(left, right): (&Block, &Block)| match (public(left), public(right)) {
        (Some(left), Some(right)) => key.create_trivial(function(left, right)),
        (Some(left), None) => map(key, right, |right| function(left, right)),
        (None, Some(right)) => map(key, left, |left| function(left, right)),
        (None, None) => {
            let bounded = |a: u64, b: u64| function(a.min(left.degree.get()), b.min(right.degree.get()));
            key.unchecked_apply_lookup_table_bivariate(left, right, &key.generate_lookup_table_bivariate(bounded))
        }
    };
    left.par_iter().zip(right).map(combine).collect()
}

/// Applies `function` to a block and a bit in one bootstrap. Twice the block's noise, plus the bit's, must be in bounds.
fn map_with_bit(key: &ServerKey, block: &Block, bit: &Block, function: impl Fn(u64, bool) -> u64) -> Block {
    let packed = key.unchecked_add(&key.unchecked_scalar_mul(block, 2), bit);
    key.max_noise_level.validate(packed.noise_level()).expect("operands have nominal noise");
    let table = key.generate_lookup_table(|packed| function((packed / 2).min(block.degree.get()), packed % 2 == 1));
    key.apply_lookup_table(&packed, &table)
}

/// Selects from each pair of public blocks. At most twelve pairs differ, so two bootstraps are enough.
fn public_choices(key: &ServerKey, condition: &Block, pairs: BTreeSet<(u64, u64)>) -> BTreeMap<(u64, u64), Block> {
    let pairs = Vec::from_iter(pairs);
    let choose = |pairs: &[(u64, u64)]| {
        let functions: Vec<_> =
            pairs.iter().map(|&(yes, no)| move |bit: u64| if bit == 1 { yes } else { no }).collect();
        let functions: Vec<_> = functions.iter().map(|function| function as &dyn Fn(u64) -> u64).collect();
        let chosen = key.apply_many_lookup_table(condition, &key.generate_many_lookup_table(&functions));
        pairs.iter().copied().zip(chosen).collect::<Vec<_>>()
    };
    pairs.par_chunks(FUNCTIONS_OF_A_BIT).flat_map_iter(choose).collect()
}

/// The blocks of `yes` if `condition` holds, and else those of `no`.
pub fn select(key: &ServerKey, condition: &Block, yes: &[Block], no: &[Block]) -> Vec<Block> {
    if let Some(bit) = public(condition) {
        return if bit == 1 { yes } else { no }.to_vec();
    }
    let pairs = yes.iter().zip(no).filter_map(|(yes, no)| public(yes).zip(public(no)));
    let choices = public_choices(key, condition, pairs.filter(|(yes, no)| yes != no).collect());
    let choose = |(yes, no): (&Block, &Block)| match (public(yes), public(no)) {
        (Some(yes), Some(no)) if yes == no => key.create_trivial(yes),
        (Some(yes), Some(no)) => choices[&(yes, no)].clone(),
        (Some(yes), None) => map_with_bit(key, no, condition, |no, holds| if holds { yes } else { no }),
        (None, Some(no)) => map_with_bit(key, yes, condition, |yes, holds| if holds { yes } else { no }),
        (None, None) => {
            // no + condition × (yes − no), modulo 4, takes two bootstraps where masking both sides takes three.
            let difference = key.unchecked_add(yes, &key.bitnot(no));
            let step =
                map_with_bit(key, &difference, condition, |less_one, holds| u64::from(holds) * (less_one + 1) % 4);
            let most = yes.degree.get().max(no.degree.get());
            key.apply_lookup_table(&key.unchecked_add(no, &step), &key.generate_lookup_table(|sum| (sum % 4).min(most)))
        }
    };
    yes.par_iter().zip(no).map(choose).collect()
}

/// Shifts by a public number of bits, which is below the width. An even shift only moves blocks.
pub fn shift(key: &ServerKey, blocks: &[Block], bits: usize, is_left: bool) -> Vec<Block> {
    let moved = |by: usize| -> Vec<Block> {
        let source = |index: usize| if is_left { index.checked_sub(by) } else { Some(index + by) };
        let block_at = |index| source(index).and_then(|source| blocks.get(source)).cloned();
        (0..blocks.len()).map(|index| block_at(index).unwrap_or_else(|| key.create_trivial(0))).collect()
    };
    match (bits % 2, is_left) {
        (0, _) => moved(bits / 2),
        (_, true) => bitwise(key, &moved(bits / 2), &moved(bits / 2 + 1), |own, below| (own << 1 | below >> 1) & 3),
        (_, false) => bitwise(key, &moved(bits / 2), &moved(bits / 2 + 1), |own, above| (own >> 1 | above << 1) & 3),
    }
}

/// Compares values that may differ in one to three blocks, with one bootstrap for each. Otherwise returns `None`.
pub fn compare_short(key: &ServerKey, left: &[Block], right: &[Block], wants_equal: bool) -> Option<Block> {
    let pairs = left.iter().zip(right).filter(|(left, right)| public(left).is_none() || public(left) != public(right));
    let pairs: Vec<_> = pairs.collect();
    let ((left, right), others) = pairs.split_first().filter(|(_, others)| others.len() <= 2)?;
    let differs = key.generate_lookup_table_bivariate(|left, right| 4 * u64::from(left != right));
    let differences: Vec<_> = others
        .par_iter()
        .map(|(left, right)| key.unchecked_apply_lookup_table_bivariate(left, right, &differs))
        .collect();
    // The first pair adds up to 3 when it is equal, and any other that differs takes the sum past that.
    let sum =
        differences.iter().fold(key.unchecked_add(left, &key.bitnot(right)), |sum, next| key.unchecked_add(&sum, next));
    Some(key.apply_lookup_table(&sum, &key.generate_lookup_table(|sum| u64::from((sum == BLOCK_MAX) == wants_equal))))
}
