//! What makes a hot loop quicker without changing a bit of its result.

/// Runs `kernel` as it is compiled for AVX2 and BMI, where the processor has them. Only what is
/// inlined is compiled so: mark the closure, and all that it calls, `#[inline(always)]`.
///
/// The bits stay, since the compiler neither reorders a floating-point sum nor fuses it with a product.
#[inline(always)]
pub fn with_avx2<R>(kernel: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    {
        #[target_feature(enable = "avx2,bmi1,bmi2")]
        fn widened<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        use std::arch::is_x86_feature_detected as has;
        if has!("avx2") && has!("bmi1") && has!("bmi2") {
            #[allow(unsafe_code, reason = "the processor has all three")]
            return unsafe { widened(kernel) };
        }
    }
    kernel()
}

/// Repeats a block for each value, as a constant. For wasm the compiler unrolls few loops by itself,
/// and a vector shift by a variable takes four instructions in place of one.
macro_rules! unrolled {
    (for $name:ident in [$($value:literal),*] $body:block) => {
        $({
            let $name: usize = $value;
            $body
        })*
    };
}
pub(crate) use unrolled;
