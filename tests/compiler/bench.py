"""Formulas compiled on their own, without numba, which takes a small part of a second."""

import ctypes

import llvmlite.binding as llvm
import numpy as np
from llvmlite import ir

from isletsweep.compiler.algebra import Given, Variable, formula
from isletsweep.compiler.calculus import derivatives
from isletsweep.compiler.emitting import coefficients_in, emit
from isletsweep.compiler.expressions import Program, as_expression, symbol
from isletsweep.compiler.lanes import Code, Target, target_for
from isletsweep.compiler.numeric import work_out
from isletsweep.compiler.removable import with_limits

X, Y = Variable("x"), Variable("y")


def traced(function, constants=()):
    """The formula of function(x, y, **constants), and its slopes by x and by y."""
    named = {name: symbol(name) for name in constants}
    program = Program([as_expression(function(symbol("x"), symbol("y"), **named))])
    leaves = {"x": X, "y": Y} | {name: Given(name) for name in constants}
    value = with_limits(program.formulas(lambda name: formula(leaves[name])))
    return [*value, *derivatives(value, X), *derivatives(value, Y)]


def module_of(formulas, target):
    """A function of one array, whose rows are x, y, the coefficients, and then the results."""
    module = ir.Module()
    real = ir.FloatType() if target.bits == 32 else ir.DoubleType()
    function = ir.Function(module, ir.FunctionType(ir.VoidType(), [real.as_pointer()]), "f")
    code = Code(ir.IRBuilder(function.append_basic_block()), target)
    names = [X, Y, *coefficients_in(formulas)]
    rows = [code.at(function.args[0], i * target.width) for i in range(len(names) + len(formulas))]
    given = dict(zip(names, map(code.load, rows), strict=False))
    for row, lanes in zip(rows[len(names) :], emit(code, formulas, given, given.get), strict=True):
        code.store(row, lanes)
    code.builder.ret_void()
    return llvm.parse_assembly(str(module))


def assembly(formulas, precision, triple, cpu, bits):
    llvm.initialize_all_targets()
    llvm.initialize_all_asmprinters()
    machine = llvm.Target.from_triple(triple).create_target_machine(cpu=cpu)
    return machine.emit_assembly(module_of(formulas, Target(precision, bits)))


def compiled(function, precision, x, y=1.0, **constants):
    """The value and both slopes, as this CPU's vector code gives them."""
    formulas, target = traced(function, constants), target_for(precision)
    machine = llvm.Target.from_default_triple().create_target_machine(
        cpu=llvm.get_host_cpu_name(), features=llvm.get_host_cpu_features().flatten(), jit=True
    )
    engine = llvm.create_mcjit_compiler(module_of(formulas, target), machine)
    call = ctypes.CFUNCTYPE(None, ctypes.c_void_p)(engine.get_function_address("f"))
    numbers = work_out(coefficients_in(formulas), {Given(k): v for k, v in constants.items()})
    rows = np.array(np.broadcast_arrays(x, y, *numbers, 0, 0, 0), precision)
    count = rows.shape[1]
    rows = np.pad(rows, [(0, 0), (0, -count % target.width)], "edge")
    blocks = rows.reshape(len(rows), -1, target.width).swapaxes(0, 1).copy()
    for block in blocks:
        call(block.ctypes.data)
    return blocks.swapaxes(0, 1).reshape(len(rows), -1)[-3:, :count]
