//! The QAP from and to named data.

use super::matrices::{Matrices, check_shape};
use super::{Qap, RealQap, Reserved, generate};
use crate::Result;
use crate::problem::{Array, Data, Family, Problem, Value};

pub const FAMILY: Family = Family {
    name: "qap",
    build,
    check_shape: |mut data| check_shape(data.count("size")?, data.count("objectives")?),
    generate: generated,
};

fn build(mut data: Data) -> Result<Box<dyn Problem>> {
    let reserved = Reserved { vacant: data.count("vacant")?, fixed: data.count("fixed")? };
    if data.has_integers("distances") {
        let matrices = matrices(data.integers("distances", 2)?, data.integers("flows", 3)?);
        Ok(Box::new(Qap::with_reserved(&matrices, reserved)?))
    } else {
        let matrices = matrices(data.reals("distances", 2)?, data.reals("flows", 3)?);
        Ok(Box::new(RealQap::with_reserved(&matrices, reserved)?))
    }
}

fn matrices<T: Clone>(distances: Array<T>, flows: Array<T>) -> Matrices<T> {
    let flows = flows.entries.chunks(distances.entries.len().max(1)).map(<[T]>::to_vec).collect();
    Matrices { size: distances.shape[0], distances: distances.entries, flows }
}

fn generated(mut data: Data) -> Result<Data> {
    let (size, objectives) = (data.count("size")?, data.count("objectives")?);
    let matrices = generate(size, objectives, data.number("correlation")?, data.count("seed")?)?;
    let distances = Array { shape: vec![size, size], entries: matrices.distances };
    let flows = Array { shape: vec![objectives, size, size], entries: matrices.flows.concat() };
    Ok(Data::default()
        .with("distances", Value::Integers(distances))
        .with("flows", Value::Integers(flows)))
}
