//! The crate's one error type.

/// Why a problem could not be built or a computation could not finish.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The caller's data or settings make no sense; the message names the cause.
    #[error("{0}")]
    Invalid(String),
    /// The computation's [`crate::Cancel`] was raised before it had a result.
    #[error("cancelled")]
    Cancelled,
    /// The user's own function failed, with this error.
    #[error("{0}")]
    Function(Box<dyn std::error::Error + Send + Sync>),
    /// A fault in this crate, or a refusal by the operating system.
    #[error("internal error: {0}")]
    Internal(String),
}

impl Error {
    /// Abandons the computation from a place that cannot return an error. It prints nothing, and
    /// [`crate::run::guarded`] hands the error back. This keeps evaluation itself infallible.
    pub fn unwind(self) -> ! {
        std::panic::resume_unwind(Box::new(self))
    }
}

pub type Result<T> = std::result::Result<T, Error>;

/// Returns [`Error::Invalid`] with the formatted message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::Error::Invalid(format!($($message)+)));
        }
    };
}
pub(crate) use require;
