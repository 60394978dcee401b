//! Every operation of `FHE.sol`. A value of any type is a list of two-bit blocks, and an `ebool` is one block.

use anyhow::{Result, bail};
use serde::Deserialize;
use tfhe::Seed;
use tfhe::integer::{BooleanBlock, IntegerCiphertext, RadixCiphertext as Value, ServerKey, U256};

use crate::blocks;

/// The operations, by the names that the TaskManager gives them.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
#[rustfmt::skip]
pub enum Operation {
    Random, Cast, Select, Not, And, Or, Xor,
    Add, Sub, Mul, Square, Div, Rem, Min, Max,
    Shl, Shr, Rol, Ror,
    Eq, Ne, Lt, Lte, Gt, Gte,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Operand {
    Stored(String),
    /// A trivial encryption, which needs no file.
    Public {
        #[serde(with = "hex")]
        value: [u8; 32],
        bits: usize,
    },
}

#[derive(Deserialize)]
pub struct Task {
    pub operation: Operation,
    pub operands: Vec<Operand>,
    /// The result's handle, and its width.
    pub result: String,
    pub bits: usize,
}

/// Computes a task on the operands that `load` gives.
pub fn evaluate(key: &ServerKey, task: &Task, load: impl Fn(&str) -> Result<Value>) -> Result<Value> {
    use Operation::{And, Cast, Mul, Not, Or, Random, Select, Square, Xor};

    let operands = task.operands.iter().map(|operand| match operand {
        Operand::Stored(name) => load(name),
        Operand::Public { value, bits } => {
            let mut number = U256::ZERO;
            number.copy_from_be_byte_slice(value);
            Ok(key.create_trivial_radix(number, bits.div_ceil(2)))
        }
    });
    let operands = operands.collect::<Result<Vec<Value>>>()?;
    let (length, is_bool) = (task.bits.div_ceil(2), task.bits == 1);
    let bitwise =
        |a: &Value, b: &Value, function| blocks::bitwise(key.as_ref(), a.blocks(), b.blocks(), function).into();
    Ok(match (task.operation, operands.as_slice()) {
        // The seed is public. The value depends on the seed and the client key, so computing it again gives the same.
        (Random, []) => {
            let seed = Seed(u128::from_str_radix(task.result.get(2..34).unwrap_or_default(), 16)?);
            key.par_generate_oblivious_pseudo_random_unsigned_integer(seed, length as u64)
        }
        (Cast, [a]) if is_bool => from_bool(key.scalar_ne_parallelized(a, 0u128)),
        (Cast, [a]) => key.cast_to_unsigned(a.clone(), length),
        (Select, [condition, yes, no]) => {
            blocks::select(key.as_ref(), &condition.blocks()[0], yes.blocks(), no.blocks()).into()
        }
        (Not, [a]) if is_bool => from_bool(key.boolean_bitnot(&BooleanBlock::new_unchecked(a.blocks()[0].clone()))),
        (Not, [a]) => key.bitnot(a),
        (And, [a, b]) => bitwise(a, b, |a, b| a & b),
        (Or, [a, b]) => bitwise(a, b, |a, b| a | b),
        (Xor, [a, b]) => bitwise(a, b, |a, b| a ^ b),
        (Square, [a]) => binary(key, Mul, a, a)?,
        (operation, [a, b]) => binary(key, operation, a, b)?,
        (operation, _) => bail!("{operation:?} does not take {} operands.", operands.len()),
    })
}

fn from_bool(value: BooleanBlock) -> Value {
    vec![value.into_raw_parts()].into()
}

/// The value of a trivial encryption, if it fits the scalars that TFHE-rs is given here.
fn scalar(value: &Value) -> Option<u128> {
    let (low, high) = value.decrypt_trivial::<U256>().ok()?.to_low_high_u128();
    (high == 0).then_some(low)
}

/// The operation that gives the same result with the operands swapped.
fn mirrored(operation: Operation) -> Option<Operation> {
    use Operation::{Add, Eq, Gt, Gte, Lt, Lte, Max, Min, Mul, Ne};
    match operation {
        Add | Mul | Min | Max | Eq | Ne => Some(operation),
        Lt => Some(Gt),
        Lte => Some(Gte),
        Gt => Some(Lt),
        Gte => Some(Lte),
        _ => None,
    }
}

fn binary(key: &ServerKey, operation: Operation, a: &Value, b: &Value) -> Result<Value> {
    if let (true, false, Some(swapped)) = (a.is_trivial(), b.is_trivial(), mirrored(operation)) {
        return binary(key, swapped, b, a);
    }
    // TFHE-rs panics on a scalar divisor of zero, and gives an answer for an encrypted one.
    let public = scalar(b).filter(|&b| b != 0 || !matches!(operation, Operation::Div | Operation::Rem));
    if let (Operation::Shl | Operation::Shr, Some(bits)) = (operation, public) {
        let bits = (bits % (2 * a.blocks().len() as u128)) as usize;
        return Ok(blocks::shift(key.as_ref(), a.blocks(), bits, matches!(operation, Operation::Shl)).into());
    }
    if let (Operation::Eq | Operation::Ne, None) = (operation, public)
        && let Some(result) =
            blocks::compare_short(key.as_ref(), a.blocks(), b.blocks(), matches!(operation, Operation::Eq))
    {
        return Ok(vec![result].into());
    }
    macro_rules! either {
        ($encrypted:ident, $scalar:ident) => {
            public.map_or_else(|| key.$encrypted(a, b), |b| key.$scalar(a, b))
        };
    }
    Ok(match operation {
        Operation::Add => either!(add_parallelized, scalar_add_parallelized),
        Operation::Sub => either!(sub_parallelized, scalar_sub_parallelized),
        Operation::Mul => either!(mul_parallelized, scalar_mul_parallelized),
        Operation::Div => either!(div_parallelized, scalar_div_parallelized),
        Operation::Rem => either!(rem_parallelized, scalar_rem_parallelized),
        Operation::Min => either!(min_parallelized, scalar_min_parallelized),
        Operation::Max => either!(max_parallelized, scalar_max_parallelized),
        Operation::Shl => key.left_shift_parallelized(a, b),
        Operation::Shr => key.right_shift_parallelized(a, b),
        Operation::Rol => either!(rotate_left_parallelized, scalar_rotate_left_parallelized),
        Operation::Ror => either!(rotate_right_parallelized, scalar_rotate_right_parallelized),
        Operation::Eq => from_bool(either!(eq_parallelized, scalar_eq_parallelized)),
        Operation::Ne => from_bool(either!(ne_parallelized, scalar_ne_parallelized)),
        Operation::Lt => from_bool(either!(lt_parallelized, scalar_lt_parallelized)),
        Operation::Lte => from_bool(either!(le_parallelized, scalar_le_parallelized)),
        Operation::Gt => from_bool(either!(gt_parallelized, scalar_gt_parallelized)),
        Operation::Gte => from_bool(either!(ge_parallelized, scalar_ge_parallelized)),
        _ => bail!("{operation:?} does not take two operands."),
    })
}
