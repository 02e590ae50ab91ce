/// The SI units of FSharp.Core under their symbols, and multiples to write values with, as in `0.2 * mm`.
[<AutoOpen>]
module FieldPipe.FSharp.Units

open Microsoft.FSharp.Data.UnitSystems.SI

/// The metre.
[<Measure>]
type m = UnitNames.metre

/// The hertz.
[<Measure>]
type Hz = UnitNames.hertz

/// The ohm.
[<Measure>]
type ohm = UnitNames.ohm

/// The siemens.
[<Measure>]
type S = UnitNames.siemens

/// The ampere.
[<Measure>]
type A = UnitNames.ampere

/// The volt.
[<Measure>]
type V = UnitNames.volt

/// The farad.
[<Measure>]
type F = UnitNames.farad

/// The henry.
[<Measure>]
type H = UnitNames.henry

/// The watt.
[<Measure>]
type W = UnitNames.watt

/// The degree of angle.
[<Measure>]
type deg

/// A nanometre.
let nm = 1e-9<m>

/// A micrometre.
let um = 1e-6<m>

/// A millimetre.
let mm = 1e-3<m>

/// A centimetre.
let cm = 1e-2<m>

/// A kilometre.
let km = 1e3<m>

/// A thousandth of an inch.
let mil = 25.4e-6<m>

/// An inch.
let inch = 0.0254<m>

/// A foot.
let foot = 0.3048<m>

/// A mile.
let mile = 1609.344<m>

/// A kilohertz.
let kHz = 1e3<Hz>

/// A megahertz.
let MHz = 1e6<Hz>

/// A gigahertz.
let GHz = 1e9<Hz>

/// A terahertz.
let THz = 1e12<Hz>

/// A picofarad.
let pF = 1e-12<F>

/// A nanofarad.
let nF = 1e-9<F>

/// A microfarad.
let uF = 1e-6<F>

/// A nanohenry.
let nH = 1e-9<H>

/// A microhenry.
let uH = 1e-6<H>
