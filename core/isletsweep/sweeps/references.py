"""What `methods` cites, by the name of the model or the method."""

REFERENCES = {
    "sorting": "Galvis D, Hodson DJ, Wedgwood KCA (2023). Spatial distribution of heterogeneity as "
    "a modulator of collective dynamics in pancreatic beta-cell networks and beyond. "
    "Front. Netw. Physiol. doi:10.3389/fnetp.2023.1170930",
    "srk": "Sherman A, Rinzel J, Keizer J (1988). Emergence of organized bursting in clusters of "
    "pancreatic beta-cells by channel sharing. Biophys. J. 54:411-425. "
    "doi:10.1016/S0006-3495(88)82975-0",
    "fhn": "FitzHugh R (1961). Impulses and physiological states in theoretical models of nerve "
    "membrane. Biophys. J. 1:445-466. doi:10.1016/S0006-3495(61)86902-6",
    "iom": "Marinelli I, et al. (2022). Slow oscillations persist in pancreatic beta cells lacking "
    "phosphofructokinase M. Biophys. J. 121:692-704. doi:10.1016/j.bpj.2022.01.027",
    "cha_noma": "Cha CY, et al. (2011). Ionic mechanisms and Ca2+ dynamics underlying the glucose "
    "response of pancreatic beta cells: a simulation study. J. Gen. Physiol. 138:21-37. "
    "doi:10.1085/jgp.201110611",
    "explicit": "Bogacki P, Shampine LF (1996). An efficient Runge-Kutta (4,5) pair. "
    "Comput. Math. Appl. 32:15-28.",
    "chebyshev": "Sommeijer BP, Shampine LF, Verwer JG (1998). RKC: an explicit solver for "
    "parabolic PDEs. J. Comput. Appl. Math. 88:315-326.",
    "threefry": "Salmon JK, Moraes MA, Dror RO, Shaw DE (2011). Parallel random numbers: as easy "
    "as 1, 2, 3. Proc. SC11. doi:10.1145/2063384.2063405",
    "stiff": "Hairer E, Wanner G (1996). Solving Ordinary Differential Equations II, 2nd ed. "
    "Springer.",
}
