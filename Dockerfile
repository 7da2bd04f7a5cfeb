FROM python:3.12-slim

ENV PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PIP_ROOT_USER_ACTION=ignore

# The pinned dependencies come first, so that a change to the code keeps this layer.
COPY requirements.txt /src/
RUN pip install --no-deps --requirement /src/requirements.txt

COPY . /src
RUN pip install --constraint /src/requirements-dev.txt '/src[cellml]'

# A new named volume takes this folder's owner. Kernels are compiled into it on first use, since
# they depend on the CPU.
RUN useradd --uid 10001 --create-home isletsweep \
    && install --directory --owner isletsweep /home/isletsweep/.cache
USER 10001
WORKDIR /home/isletsweep

EXPOSE 8000
CMD ["isletsweep", "serve", "--host", "0.0.0.0", "--port", "8000"]
