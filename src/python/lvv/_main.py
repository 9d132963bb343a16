"""What `lvvsim run` starts. It puts this copy of the package ahead of any installed one."""
import gc
import os
import sys

if __name__ == "__main__":
    if sys.version_info < (3, 9):
        sys.exit("this is Python " + sys.version.split()[0])
    package = os.path.dirname(os.path.abspath(__file__))
    sys.path[:] = [os.path.dirname(package)] + [path for path in sys.path if path != package]

    # What is imported here lives as long as the process, so looking for garbage in it would be wasted.
    gc.disable()
    from lvv._channel import main

    if sys.argv[2] == "pytest":
        from lvv._pytest_hosted import serve
    else:
        from lvv._runner import serve

    gc.freeze()
    gc.enable()
    main(sys.argv[1], serve)
